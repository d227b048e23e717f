import { MalformedTestError, type TestScript } from "../public.ts";

export interface Benchmark {
  /** In it, a METRIC step is its command alone. */
  readonly script: TestScript;
  /** By the line of the METRIC directive. */
  readonly metricNames: ReadonlyMap<number, string>;
}

export const BENCHMARK_KEYWORDS = { commands: ["PREPARE:", "VERIFY:", "METRIC:"] };

export function toBenchmark(script: TestScript): Benchmark {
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
