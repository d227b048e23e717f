import { RESULT_CODES } from "@tslit/core";
import { compareResults, isWorse, RESULT_CHANGE_KINDS } from "../../src/compare/compare.ts";
import { failing } from "../../support/records.ts";
import { asFiles, notRun, result, run } from "../../support/runs.ts";

const compare = (before, after, options) => compareResults(run(before), run(after), options);
const timed = (elapsedSeconds, code = "PASS") => [result("a", code, { elapsedSeconds })];
const sized = (...sizes) => sizes.map((size, at) => result(`t${at}`, "PASS", { metrics: { size, hash: `h${size}` } }));

test.each([
  ["PASS", "PASS", []],
  ["PASS", "FAIL", ["newFailures"]],
  ["XFAIL", "XPASS", ["newFailures"]],
  ["TIMEOUT", "FLAKYPASS", ["fixes"]],
  ["FAIL", "TIMEOUT", ["stillFailing"]],
  ["FAIL", "SKIPPED", ["otherChanges"]],
  ["FAIL", "XFAIL", ["otherChanges"]],
  ["PASS", "UNSUPPORTED", ["otherChanges"]],
  [undefined, "PASS", ["added"]],
  [undefined, "FAIL", ["newFailures", "added"]],
  ["FAIL", undefined, ["removed"]],
])("%s to %s is in %j", (before, after, kinds) => {
  const side = (code) => [code ? result("a", code) : notRun("a", "EXCLUDED")];
  const comparison = compare(side(before), side(after));
  expect(RESULT_CHANGE_KINDS.filter((kind) => comparison[kind].length > 0)).toEqual(kinds);
  for (const kind of kinds) expect(comparison[kind]).toEqual([{ name: "s :: a", old: before, new: after }]);
  expect(isWorse(comparison)).toBe(kinds.includes("newFailures"));
});

test("one twin's old failure does not hide the other's new one", () => {
  const { newFailures } = compare([result("a", "FAIL"), result("a")], [result("a", "FAIL"), result("a", "FAIL")]);
  expect(newFailures).toHaveLength(1);
});

test("a sub-result matches lit's entry for it, in a failures-only file too", () => {
  const ours = run([result("a", "PASS", { subResults: { part: { code: RESULT_CODES.PASS, output: "" } } })]);
  const [{ run: baseline }] = asFiles([ours], { failuresOnly: true });
  expect(compareResults(baseline, run([result("a"), result("a:part", "FAIL")]))).toMatchObject({
    newFailures: [{ name: "s :: a:part", old: "PASS" }],
    added: [],
  });
});

test.each([
  [1, 1.1, {}, undefined],
  [1, 1.11, {}, "REGRESSED"],
  [1, 0.89, {}, "IMPROVED"],
  [1, 1.4, { thresholdPercent: 50 }, undefined],
  [0.01, 0.05, {}, undefined],
  [0.01, 0.05, { minSeconds: 0 }, "REGRESSED"],
  [1, 2, { metrics: ["size"] }, undefined],
])("a time of %s s to %s s with %j is %s", (before, after, options, verdict) => {
  const comparison = compare(timed(before), timed(after), { metrics: ["elapsed"], ...options });
  expect(comparison.measures[0]?.verdict).toBe(verdict);
  expect(isWorse(comparison)).toBe(verdict === "REGRESSED");
});

test("a failing test's time is not compared", () => {
  expect(compare(timed(1, "FAIL"), timed(9))).toMatchObject({ measures: [], geometricMeans: [] });
});

test("lists metrics by size of change, from zero and below it too", () => {
  const { measures } = compare(sized(10, 0, -10, 0), sized(15, 1, -20, 0));
  expect(measures).toEqual([
    { name: "s :: t1", metric: "size", old: 0, new: 1, verdict: "REGRESSED" },
    { name: "s :: t2", metric: "size", old: -10, new: -20, changePercent: -100, verdict: "IMPROVED" },
    { name: "s :: t0", metric: "size", old: 10, new: 15, changePercent: 50, verdict: "REGRESSED" },
  ]);
});

test("a metric can improve as it grows", () => {
  const { measures } = compare(sized(10, 10), sized(30, 5), { higherIsBetter: ["size"] });
  expect(measures.map(({ verdict }) => verdict)).toEqual(["IMPROVED", "REGRESSED"]);
});

test("the geometric mean takes in unchanged tests and leaves out zeros", () => {
  expect(compare(sized(1, 3, 5, 0), sized(16, 1.5, 5, 7)).geometricMeans).toEqual([
    { metric: "elapsed", count: 4, ratio: 1 },
    { metric: "size", count: 3, ratio: 2 },
  ]);
});

test("a benchmark's spread is compared only on request", () => {
  const [steady, noisy] = [1, 5].map((spread) => [result("a", "PASS", { metrics: { exec_time_spread: spread } })]);
  expect(compare(steady, noisy).measures).toEqual([]);
  expect(compare(steady, noisy, { metrics: ["exec_time_spread"] }).measures).toHaveLength(1);
});

test("a test's time counts only on request, but a metric of that name always does", () => {
  expect(isWorse(compare(timed(1), timed(9)))).toBe(false);
  const measured = (elapsed) => [result("a", "PASS", { metrics: { elapsed } })];
  expect(isWorse(compare(measured(1), measured(9)))).toBe(true);
});

test("a mismatch that became a crash is worse, and its cause is new", () => {
  const mismatches = ["a", "b", "c"].map((name) => failing(name, "mismatch", "-x\n+y"));
  const [{ run: stored }] = asFiles([run(mismatches)]);
  const comparison = compare(stored.results, mismatches.with(2, failing("c", "signal", "", { signal: "SIGSEGV" })));
  expect(comparison).toMatchObject({
    changedFailures: [{ name: "s :: c", old: { kind: "mismatch" }, new: { signal: "SIGSEGV" } }],
    causes: [
      { cause: "signal cc SIGSEGV", old: 0, new: 1 },
      { old: 3, new: 2 },
    ],
  });
  expect(isWorse(comparison)).toBe(true);
});

test("a baseline that has no causes makes none look new", () => {
  const comparison = compare([result("a", "FAIL")], [failing("a", "signal", "", { signal: "SIGSEGV" })]);
  expect(comparison).toMatchObject({ changedFailures: [], causes: [{ old: 1, new: 1 }] });
});
