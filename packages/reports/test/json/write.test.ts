import fc from "fast-check";
import { parseResults } from "../../src/json/read.ts";
import { unshardedRun } from "../../support/arbitraries.ts";
import { notRun, result, run, shardsOf, toJson } from "../../support/runs.ts";

const names = (entries) => entries.map(({ name }) => name);

test("a record survives being written and read", () => {
  const survives = (record) => void expect(parseResults(toJson(record), "r.json")).toEqual(record);
  fc.assert(fc.property(unshardedRun, survives), { seed: 1, numRuns: 300 });
});

test("two tests of one name keep their own sub-results", () => {
  const twins = ["x", "y"].map((key) =>
    result("a", "PASS", { subResults: { [key]: { code: result("").code, output: key } } }),
  );
  expect(parseResults(toJson(run(twins)), "r.json").results).toEqual(twins);
});

test("tests[] is lit's: no excluded or skipped test, and sub-results before their test", () => {
  const subResults = { part: { code: result("").code, output: "sub" } };
  const record = run([notRun("a", "EXCLUDED"), result("b", "FAIL", { subResults }), result("c", "SKIPPED")]);
  const { tests, tslit } = JSON.parse(toJson(record));
  expect(tests).toMatchObject([
    { name: "s :: b:part", code: "PASS", elapsed: null, output: "sub" },
    { name: "s :: b", code: "FAIL", elapsed: 1, output: "" },
  ]);
  expect(names(tslit.unlisted)).toEqual(["s :: a", "s :: c"]);
});

test("a shard only counts the tests that it did not select", () => {
  const [first] = shardsOf([result("a", "EXCLUDED"), result("other"), result("c"), result("other2")], 2);
  const read = parseResults(toJson(first), "r.json");
  expect(names(read.results)).toEqual(["s :: a", "s :: c"]);
  expect(read.unnamedExcludedCount).toBe(2);
  expect(toJson(read)).toBe(toJson(first));
});

test("with failures only, the other tests keep their verdicts and lose their logs", () => {
  const record = run([result("a", "PASS", { output: "chatter" }), result("b", "XPASS", { output: "why" })]);
  const json = toJson(record, { failuresOnly: true });
  expect(names(JSON.parse(json).tests)).toEqual(["s :: b"]);
  expect(parseResults(json, "r.json").results).toEqual([result("a"), record.results[1]]);
});

test("the file is ASCII and strict JSON", () => {
  const json = toJson(run([result("é😀", "PASS", { metrics: { µ: NaN } })]));
  expect(json).toMatch(/^[\n -~]*$/);
  expect(JSON.parse(json).tests[0]).toMatchObject({ name: "s :: é😀", metrics: { µ: null } });
});
