import fc from "fast-check";
import { selectTests } from "../../src/select/select.ts";
import { assignByDuration, testsOfShard } from "../../src/select/shard.ts";
import { fakeTests, pathsOf } from "../fakes.ts";

const paths = fc.uniqueArray(fc.stringMatching(/^[a-cA-Cé_1]{1,4}$/), { maxLength: 40 });
const seconds = fc.double({ min: 0, max: 100, noNaN: true });
/** What differs from one machine to the next. */
const machine = fc.record({
  lastRun: fc.func(fc.option(fc.record({ seconds, failed: fc.boolean() }), { nil: undefined })),
  order: fc.record({ kind: fc.constantFrom("smart", "lexical", "random"), seed: fc.nat() }),
  reversed: fc.boolean(),
});

test("shards are a partition of the selection, whatever each machine's history, order and seed", () => {
  const timings = fc.option(fc.array(fc.option(seconds)), { nil: undefined });
  const isPartition = (names, machines, durations) => {
    const tests = fakeTests(names);
    const known = durations?.flatMap((value, index) =>
      value === null || !tests[index] ? [] : [[tests[index].name, value]],
    );
    const ran = machines.flatMap(({ lastRun, order, reversed }, index) => {
      const shard = { index: index + 1, count: machines.length };
      const options = {
        filters: [],
        filtersOut: [/c$/],
        onlyFailed: false,
        order,
        shard,
        shardTimings: known && new Map(known),
      };
      return selectTests(reversed ? tests.toReversed() : tests, options, { of: (test) => lastRun(test.name) }).tests;
    });
    expect(pathsOf(ran).sort()).toEqual(names.filter((name) => !name.endsWith("c")).sort());
  };
  fc.assert(fc.property(paths, fc.array(machine, { minLength: 1, maxLength: 9 }), timings, isPartition), {
    seed: 1,
    numRuns: 500,
  });
});

test("without timings, the sorted names are dealt out in turn", () => {
  expect(pathsOf(testsOfShard(fakeTests(["e", "d", "c", "b", "a"]), { index: 2, count: 3 }))).toEqual(["b", "e"]);
});

test("a test with no timing counts as the median", () => {
  const timings = new Map(Object.entries({ "s :: a": 9, "s :: b": 4, "s :: c": 1 }));
  const tests = fakeTests(["a", "b", "c", "new"]);
  expect(pathsOf(testsOfShard(tests, { index: 2, count: 2 }, timings))).toEqual(["b", "c", "new"]);
});

test.each([
  ["Pareto 1.1", (uniform) => uniform ** (-1 / 1.1)],
  ["Pareto 1.5", (uniform) => uniform ** (-1 / 1.5)],
  ["log-logistic 2", (uniform) => Math.sqrt(uniform / (1 - uniform))],
])("with 10,000 %s durations and 2 to 256 shards, the slowest is within 2%% of the lower bound", (_, quantile) => {
  let state = 1;
  const durations = Array.from({ length: 10_000 }, () => quantile((state = (state * 48271) % 2147483647) / 2147483647));
  const total = durations.reduce((sum, value) => sum + value);
  for (const count of [2, 3, 5, 8, 16, 31, 64, 100, 128, 200, 256]) {
    const loads = new Array(count).fill(0);
    assignByDuration(durations, count).forEach((shard, index) => (loads[shard] += durations[index]));
    expect(Math.max(...loads) / Math.max(total / count, ...durations)).toBeLessThan(1.02);
  }
});
