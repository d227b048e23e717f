import fs from "node:fs";
import type { BatchContext } from "@tslit/core";
import type { Environment } from "@tslit/process";
import { findFlagFileOption } from "./inquiries.ts";
import { filterFor, type Case, type CaseData } from "./test-program.ts";

/** In bytes, within Linux's limit on one argument. */
const LONGEST_FILTER = 120_000;
/** Within Windows' limit on a command line. A wrapper such as Wine may have it too. */
const LONGEST_WINDOWS_FILTER = 30_000;

export interface Choice {
  /** The first of the wanted cases, or all of them. */
  readonly tests: readonly Case[];
  readonly args: readonly string[];
  readonly env?: Environment;
}

/** How to tell a program which cases to run. Only a run that must be one process gets more than a command line holds. */
export async function chooseCases(
  wanted: readonly Case[],
  flagFile: string,
  context: BatchContext<CaseData>,
): Promise<Choice> {
  const { program } = wanted[0]!.data;
  const tests = wanted.slice(0, countThatFit(wanted));
  if (tests.length < wanted.length && !context.settings.splitBatches) {
    const option = await (program.flagFileOption ??= findFlagFileOption(wanted, flagFile, context));
    if (option !== undefined) {
      fs.writeFileSync(flagFile, `--gtest_filter=${filterFor(wanted)}\n`);
      return { tests: wanted, args: [`${option}=${flagFile}`] };
    }
  }
  // An argument is the first choice, because a variable would also reach the programs that a case starts.
  if (!program.takesOnlyLitArguments) return { tests, args: [`--gtest_filter=${filterFor(tests)}`] };
  return { tests, args: [], env: { GTEST_FILTER: filterFor(tests), GTEST_TOTAL_SHARDS: "1", GTEST_SHARD_INDEX: "0" } };
}

function countThatFit(tests: readonly Case[]): number {
  const isWrapped = tests[0]!.data.program.argv.length > 1;
  const limit = process.platform === "win32" || isWrapped ? LONGEST_WINDOWS_FILTER : LONGEST_FILTER;
  let length = 0;
  const firstOver = tests.findIndex(({ data }) => (length += Buffer.byteLength(data.fullName) + 1) > limit);
  return firstOver < 0 ? tests.length : Math.max(firstOver, 1);
}
