import type { Metrics } from "@tslit/core";
import type { Usage } from "@tslit/process";

/** Sums up the repeats of the RUN lines. What the launcher cannot measure is left out. */
export function usageMetrics(usages: readonly Usage[]): Metrics {
  if (usages.length === 0) return {};
  const wall = usages.map((usage) => usage.wallSeconds);
  const cpu = usages.flatMap((usage) => usage.cpuSeconds ?? []);
  const memory = usages.flatMap((usage) => usage.peakMemoryBytes ?? []);
  return {
    exec_time: median(wall),
    ...(wall.length > 1 && { exec_time_spread: Math.max(...wall) - Math.min(...wall), repeats: wall.length }),
    ...(cpu.length > 0 && { cpu_time: median(cpu) }),
    ...(memory.length > 0 && { peak_memory_bytes: Math.max(...memory) }),
  };
}

/** What a METRIC command printed: a number if it is written as a decimal one, and else the text. */
export function metricValue(printed: string): number | string {
  const text = printed.trim();
  const number = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(number) ? number : text;
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((one, other) => one - other);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}
