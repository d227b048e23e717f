import fs from "node:fs";
import type { BatchContext } from "@tslit/core";
import { describeError, errorCode } from "@tslit/base";
import type { ProgramResult } from "@tslit/process";
import { runProgram } from "@tslit/shell";
import { startFolder } from "../start-folder.ts";
import { chooseCases } from "./choose-cases.ts";
import { Progress } from "./progress.ts";
import { parseReport, type Report } from "./report.ts";
import { programEnvironment, type Case, type CaseData } from "./test-program.ts";

/** All that is known of one run of a program. */
export interface Launch extends ProgramResult {
  readonly tests: readonly Case[];
  /** The command, without the choice of cases. */
  readonly argv: readonly string[];
  readonly progress: Progress;
  /** The case that a timeout or a stop is put down to. The program may have got further before it ended. */
  readonly onTheClock: Case;
  /** Or what is wrong with it, to complete "The program ...". */
  readonly report: Report | string;
}

/** How long several cases may run together without a progress line. Less than any likely timeout. */
const PATIENCE_MS = 500;

/**
 * Runs cases of one program, which must be in its order, or as many of the first as it can be told to. With no progress lines a timeout cannot be put down to a
 * case, so a slow and silent run is given up: the result is then undefined.
 */
export async function launch(wanted: readonly Case[], context: BatchContext<CaseData>): Promise<Launch | undefined> {
  const first = wanted[0]!;
  const { program } = first.data;
  const reportFile = `${context.tempBase(first)}.tmp.json`;
  const flagFile = `${context.tempBase(first)}.tmp.flags`;
  const argv = [...context.settings.commandPrefix, ...program.argv];
  const env = { ...programEnvironment(context.environment(first)), GTEST_OUTPUT: `json:${reportFile}` };
  const choice = await chooseCases(wanted, flagFile, context);
  const { tests } = choice;
  let onTheClock = first;
  const progress = new Progress(tests, (test) => {
    if (!context.signal.aborted) onTheClock = test;
    context.begin(test);
  });

  const impatience = new AbortController();
  const signal = AbortSignal.any([context.signal, impatience.signal]);
  const mayGiveUp = tests.length > 1 && context.settings.splitBatches && !program.showsProgress;
  const timer = setTimeout(() => mayGiveUp && !progress.hasSeenProgressLine && impatience.abort(), PATIENCE_MS);
  try {
    fs.rmSync(reportFile, { force: true });
    context.begin(first);
    const result = await runProgram(
      { argv: [...argv, ...choice.args], cwd: startFolder(first), env: { ...env, ...choice.env }, mergeStderr: true },
      { signal, turn: context.turn, onStdout: (text) => progress.write(text) },
    );
    progress.end();
    if (progress.hasSeenProgressLine) program.showsProgress = true;
    if (!impatience.signal.aborted)
      return { ...result, tests, argv, progress, onTheClock, report: readReport(reportFile) };
    program.showsProgress ??= false;
    return undefined;
  } finally {
    clearTimeout(timer);
    for (const file of [reportFile, flagFile]) fs.rmSync(file, { force: true });
  }
}

function readReport(file: string): Report | string {
  try {
    return parseReport(fs.readFileSync(file, "utf8"));
  } catch (error) {
    return errorCode(error) === "ENOENT" ? "wrote no JSON report" : `wrote a bad JSON report (${describeError(error)})`;
  }
}
