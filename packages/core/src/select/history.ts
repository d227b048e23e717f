import fs from "node:fs";
import path from "node:path";
import { describeError, readTextFile, writeFileAtomically } from "@tslit/base";
import type { TestResult } from "../results/record.ts";
import type { Suite, Test } from "../model.ts";

// The file is lit's. Each line is: seconds as C's "%e", negative after a failure, a space, the path in the suite.
const FILE_NAME = ".lit_test_times.txt";
const LINE = /^\s*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)[ \t]+(\S[^\0]*)$/i;
const SHORTEST_FAILURE_SECONDS = 1e-6;

export interface LastRun {
  readonly seconds: number;
  readonly failed: boolean;
}

/** How each test did when it last ran. */
export class History {
  readonly #bySuite = new Map<Suite, ReadonlyMap<string, number>>();

  of(test: Test): LastRun | undefined {
    let times = this.#bySuite.get(test.suite);
    if (!times) this.#bySuite.set(test.suite, (times = readTimes(test.suite)));
    const seconds = times.get(test.pathInSuite);
    return seconds === undefined ? undefined : { seconds: Math.abs(seconds), failed: seconds < 0 };
  }
}

/** Adds the results to each suite's file, and returns a warning for each file that could not be written. */
export function recordHistory(results: ReadonlyMap<Test, TestResult>): string[] {
  const byExecRoot = new Map<string, Map<string, number>>();
  for (const [{ suite, pathInSuite }, { code, elapsedSeconds }] of results) {
    if (elapsedSeconds === undefined || /[\r\n]/.test(pathInSuite)) continue;
    // Read again now, to keep what another run has written in the meantime.
    if (!byExecRoot.has(suite.execRoot)) byExecRoot.set(suite.execRoot, readTimes(suite));
    const seconds = code.isFailure ? -Math.max(elapsedSeconds, SHORTEST_FAILURE_SECONDS) : elapsedSeconds;
    byExecRoot.get(suite.execRoot)!.set(pathInSuite, seconds);
  }
  return [...byExecRoot].flatMap(([execRoot, times]) => {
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
function readTimes({ execRoot, sourceRoot }: Suite): Map<string, number> {
  const file = [execRoot, sourceRoot]
    .map((root) => path.join(root, FILE_NAME))
    .find((candidate) => fs.existsSync(candidate));
  try {
    return parseTimes(file === undefined ? "" : readTextFile(file));
  } catch {
    return new Map();
  }
}
