import { metricValue, usageMetrics } from "../../src/benchmark/metrics.ts";

test("repeats give the median time, its spread and the largest memory", () => {
  const usages = [9, 1, 2, 4].map((n) => ({ wallSeconds: n, cpuSeconds: n / 2, peakMemoryBytes: n * 100 }));
  expect(usageMetrics(usages)).toEqual({
    exec_time: 3,
    exec_time_spread: 8,
    repeats: 4,
    cpu_time: 1.5,
    peak_memory_bytes: 900,
  });
});

test("what was not measured is left out", () => {
  expect(usageMetrics([{ wallSeconds: 2 }])).toEqual({ exec_time: 2 });
});

test.each([
  ["  42\n", 42],
  ["-1.5e3", -1500],
  ["", ""],
  ["0x10", "0x10"],
  ["1e999", "1e999"],
  ["3 files\n", "3 files"],
])("%j is recorded as %j", (printed, value) => expect(metricValue(printed)).toBe(value));
