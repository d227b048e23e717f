import * as v from "valibot";
import { addTo, TEXT } from "@tslit/base";
import type { Format, RunSettings, Test } from "@tslit/core";
import { checkOptions, TEXT_OR_TEXTS } from "../check-options.ts";
import { discoverCases, type ProgramSearch } from "./discover.ts";
import { runBatch } from "./run-batch.ts";
import type { CaseData, TestProgram } from "./test-program.ts";

export type GoogleTestOptions = ProgramSearch;

const OPTIONS = {
  subDirs: v.optional(TEXT_OR_TEXTS),
  suffix: v.optional(TEXT),
  prefix: v.optional(TEXT),
  runUnder: v.optional(TEXT_OR_TEXTS),
};

/** Large enough to make a launch cheap beside its cases, and small enough for results to keep coming. */
const MAX_BATCH_SIZE = 2500;

/** Each case of each GoogleTest program is a test. */
export function googleTest(options: GoogleTestOptions = {}): Format {
  checkOptions("googleTest", options, OPTIONS);
  const format: Format<CaseData> = {
    name: "GoogleTest",
    options,
    discover: (directory) => discoverCases(directory, options),
    batch,
    runBatch,
  };
  return format;
}

function batch(tests: readonly Test<CaseData>[], { workers, splitBatches }: RunSettings): Test<CaseData>[][] {
  const byProgram = new Map<TestProgram, Test<CaseData>[]>();
  for (const test of tests) addTo(byProgram, test.data.program, test);
  return [...byProgram.values()].flatMap((cases) => {
    const count = splitBatches ? Math.max(workers, Math.ceil(cases.length / MAX_BATCH_SIZE)) : 1;
    return deal(cases, Math.min(count, cases.length));
  });
}

/** As cards are dealt, because the slowest cases come first and must not share a batch. */
function deal<Item>(items: readonly Item[], count: number): Item[][] {
  const hands = Array.from({ length: count }, (): Item[] => []);
  items.forEach((item, index) => hands[index % count]!.push(item));
  return hands;
}
