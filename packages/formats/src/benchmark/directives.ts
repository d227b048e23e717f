import type { Test } from "@tslit/core";
import type { ReadFile } from "../shtest/directives/parse.ts";
import type { TestScript } from "../shtest/directives/test-script.ts";
import { MalformedTestError } from "../shtest/errors.ts";
import { scriptReader } from "../shtest/script-format.ts";

export interface Benchmark {
  /** In it, a METRIC step is its command alone. */
  readonly script: TestScript;
  /** By the line of the METRIC directive. */
  readonly metricNames: ReadonlyMap<number, string>;
}

export const BENCHMARK_KEYWORDS = ["PREPARE:", "VERIFY:", "METRIC:"];

const readScript = scriptReader(BENCHMARK_KEYWORDS);

export function readBenchmark(test: Test, read?: ReadFile): Benchmark {
  const script = readScript(test, read);
  const { file } = script;
  const lineByName = new Map<string, number>();
  const steps = script.steps.map((step) => {
    if (step.kind !== "command" || step.keyword !== "METRIC:") return step;
    const [, name, text] = /^\s*([^\s:]+)\s*:(.*\S.*)$/s.exec(step.text) ?? [];
    if (name === undefined || text === undefined) {
      throw new MalformedTestError(file, step.line, "A metric is written as 'METRIC: name: command'");
    }
    if (lineByName.has(name)) {
      throw new MalformedTestError(file, step.line, `Line ${lineByName.get(name)} already has the metric '${name}'`);
    }
    lineByName.set(name, step.line);
    return { ...step, text };
  });
  return { script: { ...script, steps }, metricNames: new Map(Array.from(lineByName, ([name, line]) => [line, name])) };
}
