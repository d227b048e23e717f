// Each run notes where its tests failed, in one file of the user's cache for each suite, and editors show that.
import fs from "node:fs";
import path from "node:path";
import { cacheDirectory, readIfPossible, shortHash, writeFileAtomically, type FailureLocation } from "@tslit/base";
import type { Suite, Test, TestResult } from "@tslit/core";
import { linesOf } from "./lines.ts";

/** A suite that has not run for this long has probably gone. */
const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

export interface LastFailure extends Pick<
  FailureLocation,
  "file" | "line" | "column" | "message" | "kind" | "excerpt"
> {
  /** That line of the test as it was, by which it is found again after an edit. */
  readonly text?: string;
}

/** By the test's name. */
type Failures = Map<string, LastFailure[]>;

export function failuresFolder(): string | undefined {
  const cache = cacheDirectory();
  return cache && path.join(cache, "failures");
}

export function lastFailuresOf(test: Test): readonly LastFailure[] {
  return load(fileOf(test.suite)).get(test.name) ?? [];
}

/** Replaces what is known of each test that got a verdict. A run in which nothing fails or failed writes nothing. */
export function recordFailures(results: ReadonlyMap<Test, TestResult>): void {
  const bySuite = new Map<Suite, Failures>();
  const changed = new Set<Suite>();
  for (const [test, result] of results) {
    const { suite, name } = test;
    const failures = bySuite.get(suite) ?? bySuite.set(suite, load(fileOf(suite))).get(suite)!;
    if (result.code.isFailure) failures.set(name, placesOf(test, result));
    else if (result.code.name === "SKIPPED" || !failures.delete(name)) continue;
    changed.add(suite);
  }
  if (changed.size === 0 || failuresFolder() === undefined) return;
  try {
    fs.mkdirSync(failuresFolder()!, { recursive: true });
    for (const suite of changed) save(fileOf(suite)!, bySuite.get(suite)!);
    removeOld(failuresFolder()!);
  } catch {
    // The run has shown its failures, and a cache that cannot be written must not add to them.
  }
}

function placesOf({ sourcePath }: Test, { location, code }: TestResult): LastFailure[] {
  if (location === undefined) return [{ file: sourcePath, line: 1, message: code.name }];
  const places: LastFailure[] = [];
  // A program of a GoogleTest suite is a test's source too, and is never where it failed.
  let lines: readonly string[] | undefined;
  for (let each: FailureLocation | undefined = location; each; each = each.cause) {
    const { file, line, column, message, kind, excerpt } = each;
    const text = file === sourcePath ? (lines ??= linesOf(readIfPossible(file)))[line - 1] : undefined;
    places.unshift({ file, line, column, message, kind, excerpt, text });
  }
  return places;
}

function fileOf({ sourceRoot }: Suite): string | undefined {
  const folder = failuresFolder();
  return folder && path.join(folder, `${shortHash(sourceRoot)}.json`);
}

function load(file: string | undefined): Failures {
  try {
    return new Map(file && fs.existsSync(file) ? (JSON.parse(fs.readFileSync(file, "utf8")) as Failures) : []);
  } catch {
    return new Map();
  }
}

function save(file: string, failures: Failures): void {
  if (failures.size === 0) fs.rmSync(file, { force: true });
  else writeFileAtomically(file, JSON.stringify([...failures]));
}

function removeOld(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const file = path.join(folder, name);
    if (Date.now() - fs.statSync(file).mtimeMs > KEPT_MS) fs.rmSync(file);
  }
}
