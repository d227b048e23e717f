import fs from "node:fs";
import path from "node:path";
import { History, selectTests, type Diagnose, type Order, type Plan, type Suite, type Test } from "@tslit/core";
import { UserError } from "@tslit/base";
import { readResultFile } from "@tslit/reports";
import type { ResolvedOptions } from "./options.ts";
import { toFilter } from "./patterns.ts";
import { testsToRerun } from "./rerun.ts";

const MOST_REPEATED_RUNS = 10_000_000;

export interface RunPlan extends Plan {
  readonly history: History;
  readonly seed?: number;
}

/** Which tests run, and in what order. Says what it chose where the user could not know. */
export function planRun(
  discovered: readonly Test[],
  options: ResolvedOptions,
  diagnose: Diagnose,
  wholeSuites: ReadonlySet<Suite> = new Set(),
): RunPlan {
  const { shard, earlierRun } = options;
  const history = new History();
  const order = orderOf(options);
  const selection = {
    filters: (options.filter ?? []).map((filter) => toFilter(filter, "the filter")),
    filtersOut: (options.filterOut ?? []).map((filter) => toFilter(filter, "the filter")),
    onlyFailed: options.filterFailed ?? false,
    among: earlierRun && testsToRerun(earlierRun, { tests: discovered, wholeSuites }, diagnose),
    shard,
    shardTimings: readTimings(options, diagnose),
    order,
    maxTests: options.maxTests,
  };
  const plan = selectTests(discovered, selection, history);
  if (plan.selected.length === 0 && selection.among?.size !== 0) {
    const onlyFailed = selection.onlyFailed
      ? "--filter-failed keeps only the tests that failed last time or got no verdict.  "
      : "";
    const message = `filter did not match any tests (of ${discovered.length} discovered).  ${onlyFailed}`;
    if (!options.allowEmptyRuns) throw new UserError(`${message}Use '--allow-empty-runs' to suppress this error.`);
    diagnose("warning", `${message}Suppressing error because '--allow-empty-runs' was specified.`);
  } else if (shard && plan.selected.length > 0) {
    diagnose(
      "note",
      `Selecting shard ${shard.index}/${shard.count} = size ${plan.tests.length}/${plan.selected.length}`,
    );
    if (plan.tests.length === 0)
      diagnose("warning", "shard does not contain any tests.  Consider decreasing the number of shards.");
  }
  const { shardTimings } = selection;
  if (shardTimings && plan.selected.length > 0 && !plan.selected.some(({ name }) => shardTimings.has(name)))
    diagnose("warning", `${options.shardTimings} has no time for any selected test, so the shards are not balanced`);
  if (plan.tests.length * options.repeat > MOST_REPEATED_RUNS)
    throw new UserError(
      `--repeat ${options.repeat} of ${plan.tests.length} test(s) is more than the limit of ${MOST_REPEATED_RUNS} runs`,
    );
  if (order.kind !== "random") return { ...plan, history };
  diagnose("note", `the order is random; --seed ${order.seed} gives it again`);
  return { ...plan, history, seed: order.seed };
}

function orderOf({ order, seed }: ResolvedOptions): Order {
  if (order === "random") return { kind: order, seed: seed ?? Math.floor(Math.random() * 2 ** 31) };
  if (seed !== undefined) throw new UserError(`--seed is for --order=random, but the order is ${order}`);
  return { kind: order };
}

function readTimings(
  { cwd, shard, shardTimings }: ResolvedOptions,
  diagnose: Diagnose,
): Map<string, number> | undefined {
  if (shardTimings === undefined) return undefined;
  if (!shard) throw new UserError("--shard-timings balances shards, so it needs --shard");
  const file = path.resolve(cwd, shardTimings);
  if (!fs.existsSync(file)) {
    diagnose("note", `${shardTimings} does not exist yet, so each shard gets the same number of tests`);
    return undefined;
  }
  const { results } = readResultFile(file);
  return new Map(
    results.flatMap(({ name, elapsedSeconds }) => (elapsedSeconds === undefined ? [] : [[name, elapsedSeconds]])),
  );
}
