// position = file [ ":" line { "," line } [ ":" column ] ] [ ":" [ " " message ] ]
import path from "node:path";
import type { Test } from "../model.ts";
import { ignoreUserError } from "./by-name.ts";
import type { Place, Suites } from "./suites.ts";

/** A file and a line, as a failure prints them. */
export interface Position {
  readonly file: string;
  readonly lines: readonly number[] | undefined;
}

const POSITION = /^(.+?)(?::(\d+(?:,\d+)*)(?::\d+)?(?::(?:\s[^]*)?)?|:)$/;

export function positionIn(argument: string): Position | undefined {
  const [, file, lines] = POSITION.exec(argument.trim()) ?? [];
  return file === undefined ? undefined : { file, lines: lines?.split(",").map(Number) };
}

/**
 * Where a file among a suite's sources is, as each site config around or below `cwd` sees it. The config beside the
 * sources may not work without one. Those whose folders are named like the file's come first, to spare loading the rest.
 */
export async function* placesInBuilds(file: string, cwd: string, suites: Suites): AsyncGenerator<Place> {
  const steps = new Set(file.split(path.sep));
  const likeness = (folder: string): number =>
    folder
      .split(path.sep)
      .reverse()
      .findIndex((step) => !steps.has(step));
  const folders = await suites.siteFoldersNear(cwd);
  for (const folder of folders.sort((left, right) => likeness(right) - likeness(left))) {
    const suite = await suites.at(folder).catch(ignoreUserError);
    const root = suite && path.join(suite.sourceRoot, path.sep);
    if (root && file.startsWith(root)) yield { suite, steps: file.slice(root.length).split(path.sep) };
  }
}

/** The test whose `%t` holds the file, as when split-file has put a check there. A suite in there owns its files. */
export function ownerOfTemporary(file: string, suites: Suites): string | undefined {
  const folder = path.dirname(file);
  if (folder === file || suites.hasConfig(folder)) return undefined;
  const name = path.basename(folder) === "Output" ? /^(.+)\.tmp/.exec(path.basename(file))?.[1] : undefined;
  return name === undefined ? ownerOfTemporary(folder, suites) : path.join(path.dirname(folder), name);
}

/** The tests that a file beside them is named after, as "sum.expected" is after "sum.calc". */
export function namesakesOf(name: string, tests: readonly Test[]): Test[] {
  const stemOf = (test: Test): string => path.parse(test.sourcePath).name;
  const named = tests.filter((test) => name.startsWith(stemOf(test)) && /^[._-]/.test(name.slice(stemOf(test).length)));
  const longest = Math.max(...named.map((test) => stemOf(test).length));
  return named.filter((test) => stemOf(test).length === longest);
}
