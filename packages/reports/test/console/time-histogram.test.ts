import { timeHistogram } from "../../src/console/time-histogram.ts";
import { result } from "../../support/records.ts";

const histogramOf = (times) =>
  timeHistogram(times.map((elapsedSeconds, index) => result(`${index}`, "PASS", { elapsedSeconds })));
const rowsOf = (times) => histogramOf(times).match(/^\[.*/gm);

test("nothing is printed when no test took any time", () => {
  expect(histogramOf([0, undefined])).toBe("");
});

test("the twenty slowest tests come first", () => {
  const slowest = histogramOf(Array.from({ length: 30 }, (_, index) => index)).match(/^[\d.]+s: .*/gm);
  expect(slowest).toHaveLength(20);
  expect([slowest[0], slowest[19]]).toEqual(["29.00s: s :: 29", "10.00s: s :: 10"]);
});

test.each([
  [1, 20, "[0.950s,1.000s)"],
  [0.3, 15, "[0.280s,0.300s)"],
  [2.5, 13, "[2.40s,2.60s)"],
  [12, 12, "[11.0s,12.0s)"],
  [123.4, 13, "[120s,130s)"],
])("a longest time of %d gives %d rows, down from %s", (longest, rowCount, top) => {
  const [, ...rows] = rowsOf([longest]);
  expect(rows).toHaveLength(rowCount);
  expect(rows[0]).toBe(`${top} :: [${"*".repeat(40)}] :: [1/1]`);
});

test("the columns widen with the times and the counts", () => {
  const rows = rowsOf([2000, ...Array(1100).fill(1)]);
  expect([rows[0], rows[1], rows.at(-1)]).toEqual([
    "[    Range    ] :: [               Percentage               ] :: [  Count  ]",
    "[1900s,2000s) :: [                                        ] :: [   1/1101]",
    "[   0s, 100s) :: [*************************************** ] :: [1100/1101]",
  ]);
});

test("a test that ran in no time is listed, and one that never ran is not", () => {
  const results = [1, 0, undefined].map((elapsedSeconds, index) => result(`${index}`, "PASS", { elapsedSeconds }));
  expect(timeHistogram(results, Infinity)).toMatch(/^Slowest Tests \(2 of 2\):\n-+\n1.00s: s :: 0\n0.00s: s :: 1\n\n/);
});
