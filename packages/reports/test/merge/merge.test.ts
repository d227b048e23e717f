import fc from "fast-check";
import { parseResults } from "../../src/json/read.ts";
import { unidentifiedFiles } from "../../src/merge/other-runs.ts";
import { mergeResults } from "../../src/merge/merge.ts";
import { describeProblem } from "../../src/merge/problems.ts";
import { asFiles, litJson, notRun, result, run, shardsOf } from "../../support/runs.ts";

const TESTS = ["a", "b", "c", "d", "e", "f"].map((path) => result(path));
const [first, second, third] = shardsOf(TESTS, 3);

const merge = (...records) => mergeResults(asFiles(records));
const problemsOf = (...records) => merge(...records).problems.map(describeProblem);
const fromLit = (...paths) => parseResults(litJson(paths.map((path) => ({ name: `s :: ${path}`, code: "PASS" }))), "");

test("joins shards in order of name and notes who ran each test", () => {
  const { run: merged, problems } = merge(third, { ...first, elapsedSeconds: 9 }, second);
  expect(problems).toEqual([]);
  expect(merged.results).toEqual(TESTS.map((test, at) => ({ ...test, shard: (at % 3) + 1 })));
  expect(merged).toMatchObject({ elapsedSeconds: 9, selection: first.selection, unnamedExcludedCount: undefined });
});

describe("the identity of a run", () => {
  const from = (shard, commit, startedAtMs = 1) => ({ ...shard, identity: { pipeline: "7", commit }, startedAtMs });

  test("names the stray shard, even if it is the newest, and after a merge in stages", () => {
    const shards = [from(first, "a"), from(second, "b", 2), from(third, "a")];
    expect(problemsOf(...shards)).toEqual([expect.stringMatching(/^shard 2\/3 in 2.json is from another run/)]);
    expect(merge(merge(shards[0], shards[1]).run, shards[2]).problems).toMatchObject([{ kind: "other-run" }]);
  });

  test("is not asked of a file from before it was recorded, which gets a warning", () => {
    const files = asFiles([from(first, "a"), second, from(third, "a")]);
    expect(mergeResults(files).problems).toEqual([]);
    expect(unidentifiedFiles(files)).toEqual(["2.json"]);
    expect(unidentifiedFiles(asFiles([{ ...first, identity: {} }, second, third]))).toEqual([]);
  });
});

test("counts a test that was filtered out once", () => {
  const filtered = [first, second, third].map((shard) => ({
    ...shard,
    results: [...shard.results, notRun("z", "EXCLUDED")],
  }));
  expect(merge(...filtered).run.unnamedExcludedCount).toBe(1);
  expect(merge(merge(...filtered).run).run.unnamedExcludedCount).toBe(1);
});

test("accepts tests that end as EXCLUDED or SKIPPED, twins, an empty shard and failures-only files", () => {
  const shards = shardsOf([result("a", "EXCLUDED"), result("b", "SKIPPED"), result("c"), result("c")], 5);
  expect(problemsOf(...shards)).toEqual([]);
  expect(mergeResults(asFiles(shards, { failuresOnly: true })).problems).toEqual([]);
});

test("one unsharded run is whole, and twice it is doubled", () => {
  expect(problemsOf(run(TESTS))).toEqual([]);
  expect(problemsOf(run(TESTS), run(TESTS))).toEqual(["the run is doubled: it is in 1.json and in 2.json"]);
});

test("shards can be merged in stages", () => {
  const partial = merge(first, third).run;
  expect(problemsOf(partial)).toEqual(["shard 2/3 is missing"]);
  expect(merge(partial, second)).toMatchObject({
    problems: [],
    run: { results: merge(first, second, third).run.results },
  });
});

const stray = shardsOf(TESTS.slice(1), 3)[0];
test.each([
  ["missing", [second], ["shards 1/3, 3/3 are missing"]],
  ["doubled", [first, second, first], ["shard 1/3 is doubled: it is in 1.json and in 3.json", "shard 3/3 is missing"]],
  ["stopped", [first, { ...second, stopReason: "SIGTERM" }, third], ["shard 2/3 in 2.json was interrupted (SIGTERM)"]],
  ["unfinished", [run([notRun("a", "SKIPPED")])], ["the run in 1.json was interrupted (some tests never ran)"]],
  [
    "of another selection",
    [stray, second, third],
    ["shard 1/3 in 1.json is from another selection", "shard 1/3 is missing"],
  ],
  [
    "of another count",
    [shardsOf(TESTS, 2)[0], first, second, third],
    ["shard 1/2 in 1.json is from a run with another number"],
  ],
  [
    "cut another way",
    [shardsOf(TESTS, 3, (position) => position >> 1)[0], second, third],
    ["the files hold 6 tests, which are not the 6 tests that were selected", "'s :: b' in 1.json and in 2.json"],
  ],
  [
    "one of a billion",
    [{ ...first, shard: { index: 1, count: 1e9 } }],
    ["65/1000000000 and 999999935 more are missing"],
  ],
])("names a shard that is %s, and the merged file stays faulty", (_, records, messages) => {
  expect(problemsOf(...records)).toEqual(messages.map((message) => expect.stringContaining(message)));
  expect(merge(merge(...records).run).problems[0].kind).toBe(merge(...records).problems[0].kind);
});

test("finds no problem exactly when the shards are a partition", () => {
  const cut = fc.array(fc.nat(2), { minLength: 3, maxLength: 3 });
  const property = fc.property(
    fc.tuple(cut, cut),
    fc.array(fc.nat(1), { minLength: 3, maxLength: 3 }),
    (cuts, used) => {
      const tests = TESTS.slice(0, 3);
      const shards = used.map((choice, index) => shardsOf(tests, 3, (position) => cuts[choice][position])[index]);
      const runsOf = (position) => used.filter((choice, index) => cuts[choice][position] === index).length;
      expect(problemsOf(...shards).length === 0).toBe(tests.every((_, position) => runsOf(position) === 1));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

describe("lit's files", () => {
  test("cannot be checked, even once they are merged", () => {
    const merged = merge(fromLit("a"), fromLit("b"));
    expect(merged).toMatchObject({ problems: [], uncheckedFiles: ["1.json", "2.json"], run: { selection: undefined } });
    expect(merge(merged.run).uncheckedFiles).toEqual(["1.json"]);
  });

  test("may not overlap", () => {
    expect(merge(fromLit("a", "b"), fromLit("b")).problems).toMatchObject([{ kind: "overlap", example: "s :: b" }]);
  });

  test("do not stand in for a shard of ours", () => {
    expect(problemsOf(first, second, fromLit("c", "f"))).toEqual(["shard 3/3 is missing"]);
  });
});
