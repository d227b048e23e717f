import fs from "node:fs";
import path from "node:path";
import { describeError, orUndefined, readTextFile, statIfPresent, writeFileAtomically } from "@tslit/base";
import type { TestResult } from "../results/record.ts";
import type { Suite, Test } from "../model.ts";

// The file is lit's. Each line is: seconds as C's "%e", negative after a failure, a space, the path in the suite.
const FILE_NAME = ".lit_test_times.txt";
/** Lists the tests that a run was to judge and did not, for which lit's file has no place. It is there only if there are any. */
const CUT_OFF_FILE = path.join("Output", ".cut-off-tests.txt");
const LINE = /^\s*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)[ \t]+(\S[^\0]*)$/i;
const SHORTEST_FAILURE_SECONDS = 1e-6;

export interface LastRun {
  readonly seconds: number;
  readonly failed: boolean;
}

/** How each test did when it last ran. */
export class History {
  readonly #bySuite = new Map<Suite, ReadonlyMap<string, number>>();
  readonly #openBySuite = new Map<Suite, { readonly cutOff: ReadonlySet<string>; readonly writtenAtMs: number }>();

  of(test: Test): LastRun | undefined {
    let times = this.#bySuite.get(test.suite);
    if (!times) this.#bySuite.set(test.suite, (times = readTimes(test.suite)));
    const seconds = times.get(test.pathInSuite);
    return seconds === undefined ? undefined : { seconds: Math.abs(seconds), failed: seconds < 0 };
  }

  /** Whether it failed, was cut off, or is newer than the last run. A test that runs have only left out is none of these. */
  needsVerdict(test: Test): boolean {
    const { suite } = test;
    let open = this.#openBySuite.get(suite);
    if (!open)
      this.#openBySuite.set(
        suite,
        (open = { cutOff: readCutOff(suite.execRoot), writtenAtMs: changedAtMs(timesFile(suite)) || Infinity }),
      );
    if (open.cutOff.has(test.pathInSuite)) return true;
    return this.of(test)?.failed ?? changedAtMs(test.sourcePath) > open.writtenAtMs;
  }
}

/** Adds the results to each suite's files, and returns a warning for each suite where it could not. */
export function recordHistory(planned: readonly Test[], results: ReadonlyMap<Test, TestResult>): string[] {
  const byExecRoot = new Map<string, { times: Map<string, number>; cutOff: Set<string> }>();
  for (const test of planned) {
    const { suite, pathInSuite } = test;
    if (test.lines || /[\r\n]/.test(pathInSuite)) continue;
    // Read again now, to keep what another run has written in the meantime.
    if (!byExecRoot.has(suite.execRoot))
      byExecRoot.set(suite.execRoot, { times: readTimes(suite), cutOff: readCutOff(suite.execRoot) });
    const { times, cutOff } = byExecRoot.get(suite.execRoot)!;
    const { code, elapsedSeconds: seconds } = results.get(test) ?? {};
    if (seconds === undefined) cutOff.add(pathInSuite);
    else {
      cutOff.delete(pathInSuite);
      times.set(pathInSuite, code!.isFailure ? -Math.max(seconds, SHORTEST_FAILURE_SECONDS) : seconds);
    }
  }
  return [...byExecRoot].flatMap(([execRoot, { times, cutOff }]) => {
    const [file, cutOffFile] = [path.join(execRoot, FILE_NAME), path.join(execRoot, CUT_OFF_FILE)];
    try {
      fs.mkdirSync(cutOff.size > 0 ? path.dirname(cutOffFile) : execRoot, { recursive: true });
      if (times.size > 0) writeFileAtomically(file, formatTimes(times));
      if (cutOff.size > 0) writeFileAtomically(cutOffFile, [...cutOff].join("\n"));
      else if (fs.existsSync(cutOffFile)) fs.unlinkSync(cutOffFile);
      return [];
    } catch (error) {
      return [`Could not save test time: ${file}: ${describeError(error)}`];
    }
  });
}

/** Passes over each line that makes no sense. */
export function parseTimes(text: string): Map<string, number> {
  const times = new Map<string, number>();
  for (const line of text.split(/\r?\n/)) {
    const match = LINE.exec(line);
    if (match && Number.isFinite(Number(match[1]))) times.set(match[2]!, Number(match[1]));
  }
  return times;
}

export function* formatTimes(times: ReadonlyMap<string, number>): Generator<string> {
  for (const [name, seconds] of times) yield `${seconds.toExponential(6).replace(/(e[-+])(\d)$/, "$10$2")} ${name}\n`;
}

/** A file among the sources gives a clean build its first order. */
function timesFile({ execRoot, sourceRoot }: Suite): string {
  const own = path.join(execRoot, FILE_NAME);
  return fs.existsSync(own) ? own : path.join(sourceRoot, FILE_NAME);
}

function readTimes(suite: Suite): Map<string, number> {
  return parseTimes(textOf(timesFile(suite)));
}

function readCutOff(execRoot: string): Set<string> {
  return new Set(textOf(path.join(execRoot, CUT_OFF_FILE)).match(/[^\r\n]+/g));
}

function textOf(file: string): string {
  return (fs.existsSync(file) && orUndefined(() => readTextFile(file))) || "";
}

function changedAtMs(file: string): number {
  return statIfPresent(file)?.mtimeMs ?? 0;
}
