import fs from "node:fs";
import path from "node:path";
import { describeError, readTextFile, writeFileAtomically } from "@tslit/base";
import type { TestResult } from "../results/record.ts";
import type { Suite, Test } from "../model.ts";

// The file is lit's. Each line is: seconds as C's "%e", negative after a failure, a space, the path in the suite.
// A plus sign, which lit passes over, marks an earlier pass of a test that its last run never judged.
const FILE_NAME = ".lit_test_times.txt";
const LINE = /^\s*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)[ \t]+(\S[^\0]*)$/i;
const SHORTEST_FAILURE_SECONDS = 1e-6;

export interface LastRun {
  readonly seconds: number;
  readonly failed: boolean;
  /** A later run was to judge it, and ended first. */
  readonly wasCutOff?: boolean;
}

/** How each test did when it last ran. */
export class History {
  readonly #bySuite = new Map<Suite, ReadonlyMap<string, LastRun>>();

  of(test: Test): LastRun | undefined {
    let times = this.#bySuite.get(test.suite);
    if (!times) this.#bySuite.set(test.suite, (times = readTimes(test.suite)));
    return times.get(test.pathInSuite);
  }
}

/** Adds the results to each suite's file, and returns a warning for each file that could not be written. */
export function recordHistory(planned: readonly Test[], results: ReadonlyMap<Test, TestResult>): string[] {
  const byExecRoot = new Map<string, Map<string, LastRun>>();
  for (const test of planned) {
    const { suite, pathInSuite } = test;
    // Read again now, to keep what another run has written in the meantime.
    if (!byExecRoot.has(suite.execRoot)) byExecRoot.set(suite.execRoot, readTimes(suite));
    const times = byExecRoot.get(suite.execRoot)!;
    const { code, elapsedSeconds: seconds } = results.get(test) ?? {};
    const earlier = times.get(pathInSuite);
    const last =
      seconds === undefined ? earlier && { ...earlier, wasCutOff: true } : { seconds, failed: code!.isFailure };
    if (last && !/[\r\n]/.test(pathInSuite)) times.set(pathInSuite, last);
  }
  return [...byExecRoot].flatMap(([execRoot, times]) => {
    if (times.size === 0) return [];
    const file = path.join(execRoot, FILE_NAME);
    try {
      fs.mkdirSync(execRoot, { recursive: true });
      writeFileAtomically(file, formatTimes(times));
      return [];
    } catch (error) {
      return [`Could not save test time: ${file}: ${describeError(error)}`];
    }
  });
}

/** Passes over each line that makes no sense. */
export function parseTimes(text: string): Map<string, LastRun> {
  const times = new Map<string, LastRun>();
  for (const line of text.split(/\r?\n/)) {
    const [, number, name] = LINE.exec(line) ?? [];
    const seconds = Number(number);
    if (Number.isFinite(seconds))
      times.set(name!, { seconds: Math.abs(seconds), failed: seconds < 0, wasCutOff: number![0] === "+" });
  }
  return times;
}

export function* formatTimes(times: ReadonlyMap<string, LastRun>): Generator<string> {
  for (const [name, { seconds, failed, wasCutOff }] of times) {
    const number = (failed ? Math.max(seconds, SHORTEST_FAILURE_SECONDS) : seconds).toExponential(6);
    yield `${failed ? "-" : wasCutOff ? "+" : ""}${number.replace(/(e[-+])(\d)$/, "$10$2")} ${name}\n`;
  }
}

/** A file among the sources gives a clean build its first order. */
function readTimes({ execRoot, sourceRoot }: Suite): Map<string, LastRun> {
  const file = [execRoot, sourceRoot]
    .map((root) => path.join(root, FILE_NAME))
    .find((candidate) => fs.existsSync(candidate));
  try {
    return parseTimes(file === undefined ? "" : readTextFile(file));
  } catch {
    return new Map();
  }
}
