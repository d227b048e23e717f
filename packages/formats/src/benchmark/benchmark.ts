import fs from "node:fs";
import type { MetricValue, Outcome, RunContext, Substitution, Test } from "@tslit/core";
import type { Usage } from "@tslit/process";
import { checkOptions } from "../options.ts";
import {
  expandCommands,
  readTestScript,
  malformedOutcome,
  runIfSupported,
  withRetries,
  type ExpandedCommand,
} from "../public.ts";
import { scriptMethods, type ScriptFormat } from "../shtest/script-format.ts";
import { requireRunLine, SHTEST_OPTIONS, type ShTestOptions } from "../shtest/shtest.ts";
import { BENCHMARK_KEYWORDS, toBenchmark, type Benchmark } from "./directives.ts";
import { metricValue, usageMetrics } from "./metrics.ts";
import { Phases } from "./phases.ts";

export interface BenchmarkOptions extends Omit<
  ShTestOptions,
  "preambleCommands" | "cleanupCommands" | "cleanupTimeout"
> {
  /** How many times to run the RUN lines. The metrics then give the median and the spread. */
  readonly repeats?: number;
}

const MAX_REPEATS = 10_000;

const OPTIONS = {
  executeExternal: SHTEST_OPTIONS.executeExternal,
  expandVariables: SHTEST_OPTIONS.expandVariables,
  extraSubstitutions: SHTEST_OPTIONS.extraSubstitutions,
  repeats: {
    expected: `a whole number from 1 to ${MAX_REPEATS}`,
    accepts: (value: unknown) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MAX_REPEATS,
  },
};

/** Under `%t`, so that what an earlier run left there is removed. */
const OUTPUT_FILE: readonly Substitution[] = [["%o", "%t.out"]];

/** Runs a file's PREPARE lines, measures its RUN lines, and then runs its VERIFY and METRIC lines. */
export function benchmark(options: BenchmarkOptions = {}): ScriptFormat {
  checkOptions("benchmark", options, OPTIONS);
  return {
    name: "Benchmark",
    options,
    handlesNoExecute: true,
    ...scriptMethods(
      { ...options, lastSubstitutions: OUTPUT_FILE },
      BENCHMARK_KEYWORDS,
      (script) => toBenchmark(script).script,
    ),
    run: (test, context) => run(test, context, options).catch(malformedOutcome),
  };
}

async function run(test: Test, context: RunContext, options: BenchmarkOptions): Promise<Outcome> {
  const { script, metricNames } = toBenchmark(readTestScript(test.sourcePath, BENCHMARK_KEYWORDS));
  requireRunLine(script, {});
  return runIfSupported(script, test, context, () => {
    const tempBase = context.tempBase(test);
    const commands = expandCommands(script, test, { ...options, tempBase, lastSubstitutions: OUTPUT_FILE });
    const plan = { commands, metricNames, outputFile: `${tempBase}.tmp.out`, repeats: options.repeats ?? 1 };
    return withRetries(script, test, context, () => measure(plan, new Phases(test, context, options)));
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
