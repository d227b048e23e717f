import fs from "node:fs";
import type { BatchContext } from "@tslit/core";
import { describeError, errorCode } from "@tslit/files";
import { runProgram, type Environment, type ProgramResult } from "@tslit/shell";
import { Progress } from "./progress.ts";
import { parseReport, type Report } from "./report.ts";
import { programEnvironment, type Case, type CaseData } from "./test-program.ts";

/** All that is known of one run of a program. */
export interface Launch extends ProgramResult {
  readonly tests: readonly Case[];
  /** The command, without the choice of cases. */
  readonly argv: readonly string[];
  readonly progress: Progress;
  /** Or what is wrong with it, to complete "The program ...". */
  readonly report: Report | string;
}

/** Within the shortest limit on a command line, which is that of Windows. */
const LONGEST_FILTER = 30_000;

/** How long several cases may run together without a progress line. Less than any likely timeout. */
const PATIENCE_MS = 500;

/**
 * Runs cases of one program, which must be in its order. With no progress lines a timeout cannot be put down to a
 * case, so a slow and silent run is given up: the result is then undefined.
 */
export async function launch(tests: readonly Case[], context: BatchContext<CaseData>): Promise<Launch | undefined> {
  const first = tests[0]!;
  const { program } = first.data;
  const reportFile = `${context.tempBase(first)}.tmp.json`;
  const flagFile = `${context.tempBase(first)}.tmp.flags`;
  const argv = [...context.settings.commandPrefix, ...program.argv];
  const env = { ...programEnvironment(context.environment(first)), GTEST_OUTPUT: `json:${reportFile}` };
  const progress = new Progress(tests, context.begin);

  const impatience = new AbortController();
  const mayGiveUp = tests.length > 1 && context.settings.splitBatches && !program.showsProgress;
  const timer = setTimeout(() => mayGiveUp && !progress.hasSeenProgressLine && impatience.abort(), PATIENCE_MS);
  try {
    fs.rmSync(reportFile, { force: true });
    context.begin(first);
    const choice = chooseCases(tests, flagFile);
    const result = await runProgram(
      { argv: [...argv, ...choice.args], cwd: process.cwd(), env: { ...env, ...choice.env }, mergeStderr: true },
      { signal: AbortSignal.any([context.signal, impatience.signal]), onStdout: (text) => progress.write(text) },
    );
    progress.end();
    if (progress.hasSeenProgressLine) program.showsProgress = true;
    if (!impatience.signal.aborted) return { ...result, tests, argv, progress, report: readReport(reportFile) };
    program.showsProgress ??= false;
    return undefined;
  } finally {
    clearTimeout(timer);
    for (const file of [reportFile, flagFile]) fs.rmSync(file, { force: true });
  }
}

/** A filter has no escapes, so each character that means something in one is matched by a wildcard. */
export function filterFor(tests: readonly Case[]): string {
  return tests.map(({ data }) => data.fullName.replace(/[-:*]/g, "?")).join(":");
}

/** An argument is the first choice, because a variable would also reach the programs that a case starts. */
function chooseCases(tests: readonly Case[], flagFile: string): { args: string[]; env?: Environment } {
  const filter = filterFor(tests);
  if (filter.length > LONGEST_FILTER) {
    fs.writeFileSync(flagFile, `--gtest_filter=${filter}\n`);
    return { args: [`--gtest_flagfile=${flagFile}`] };
  }
  if (!tests[0]!.data.program.takesOnlyLitArguments) return { args: [`--gtest_filter=${filter}`] };
  return { args: [], env: { GTEST_FILTER: filter, GTEST_TOTAL_SHARDS: "1", GTEST_SHARD_INDEX: "0" } };
}

function readReport(file: string): Report | string {
  try {
    return parseReport(fs.readFileSync(file, "utf8"));
  } catch (error) {
    return errorCode(error) === "ENOENT" ? "wrote no JSON report" : `wrote a bad JSON report (${describeError(error)})`;
  }
}
