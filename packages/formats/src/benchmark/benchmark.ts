import fs from "node:fs";
import * as v from "valibot";
import { described } from "@tslit/base";
import type { MetricValue, Outcome, RunContext, Substitution, Test } from "@tslit/core";
import type { Usage } from "@tslit/process";
import { checkOptions } from "../check-options.ts";
import { malformedOutcome } from "../shtest/errors.ts";
import type { ExpandedCommand } from "../shtest/expansion/expand.ts";
import { runScriptTest } from "../shtest/run-script-test.ts";
import { scriptMethods, type ScriptFormat } from "../shtest/script-format.ts";
import { SHTEST_OPTIONS } from "../shtest/option-schemas.ts";
import type { ShTestOptions } from "../shtest/shtest.ts";
import { BENCHMARK_KEYWORDS, readBenchmark, type Benchmark } from "./directives.ts";
import { metricValue, usageMetrics } from "./metrics.ts";
import { Phases } from "./phases.ts";

export interface BenchmarkOptions extends Omit<ShTestOptions, "preambleCommands" | "cleanupCommands"> {
  /** How many times to run the RUN lines. The metrics then give the median and the spread. */
  readonly repeats?: number;
}

const MAX_REPEATS = 10_000;

const OPTIONS = {
  executeExternal: SHTEST_OPTIONS.executeExternal,
  expandVariables: SHTEST_OPTIONS.expandVariables,
  extraSubstitutions: SHTEST_OPTIONS.extraSubstitutions,
  cleanupTimeout: SHTEST_OPTIONS.cleanupTimeout,
  repeats: v.optional(
    described(
      `a whole number from 1 to ${MAX_REPEATS}`,
      v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_REPEATS)),
    ),
  ),
};

/** Under `%t`, so that what an earlier run left there is removed. */
const OUTPUT_FILE: readonly Substitution[] = [["%o", "%t.out"]];

/** Runs a file's PREPARE lines, measures its RUN lines, and then runs its VERIFY and METRIC lines. */
export function benchmark(options: BenchmarkOptions = {}): ScriptFormat {
  checkOptions("benchmark", options, OPTIONS);
  const own = { ...options, lastSubstitutions: OUTPUT_FILE };
  return {
    name: "Benchmark",
    options,
    handlesNoExecute: true,
    ...scriptMethods(own, (test, read) => readBenchmark(test, read).script, BENCHMARK_KEYWORDS),
    run: (test, context) => run(test, context, own).catch(malformedOutcome),
  };
}

async function run(test: Test, context: RunContext, options: BenchmarkOptions): Promise<Outcome> {
  const { script, metricNames } = readBenchmark(test);
  return runScriptTest(script, test, context, options, (commands) => {
    const outputFile = `${context.tempBase(test)}.tmp.out`;
    const plan = { commands, metricNames, outputFile, repeats: options.repeats ?? 1 };
    return measure(plan, new Phases(test, context, options));
  });
}

interface Plan extends Pick<Benchmark, "metricNames"> {
  readonly commands: readonly ExpandedCommand[];
  readonly outputFile: string;
  readonly repeats: number;
}

async function measure({ commands, metricNames, outputFile, repeats }: Plan, phases: Phases): Promise<Outcome> {
  const linesOf = (keyword: string): ExpandedCommand[] => commands.filter((command) => command.keyword === keyword);
  fs.rmSync(outputFile, { force: true });
  await phases.run(linesOf("PREPARE:"));

  const usages: Usage[] = [];
  for (let count = 0; count < repeats; count++) {
    const result = await phases.run(linesOf("RUN:"), { usage: true, stdout: true }, { isRepeat: count > 0 });
    if (result?.usage === undefined) break;
    usages.push(result.usage);
    if (count === repeats - 1 && !fs.existsSync(outputFile)) fs.writeFileSync(outputFile, result.stdout ?? "");
  }
  await phases.run(linesOf("VERIFY:"));

  const metrics: [string, MetricValue][] = Object.entries(usageMetrics(usages));
  for (const command of linesOf("METRIC:")) {
    const result = await phases.run([command], { stdout: true });
    if (result !== undefined) metrics.push([metricNames.get(command.line!)!, metricValue(result.stdout ?? "")]);
  }
  const outcome = phases.outcome();
  return outcome.code === "PASS" && metrics.length > 0 ? { ...outcome, metrics: Object.fromEntries(metrics) } : outcome;
}
