import { samplesOf, trendsOf } from "../../src/compare/history.ts";
import { result, run } from "../../support/runs.ts";

const CODES = { ".": "PASS", F: "FAIL", r: "FLAKYPASS", u: "UNSUPPORTED" };

/** The files are given newest first. */
function trends(results, fields) {
  const files = results.map((one, at) => ({ file: `${at}.json`, run: run([one], { startedAtMs: at, ...fields }) }));
  return trendsOf(files.reverse().flatMap(samplesOf));
}

test.each([
  ["....", false, undefined],
  ["FFFF", false, undefined],
  [".u.u", false, undefined],
  [".FF.", false, undefined],
  ["..FF", false, "2.json"],
  ["...F", false, "3.json"],
  [".F..", true, undefined],
  ["..r.", true, undefined],
  [".F.F", true, undefined],
  [".F.FF", true, "3.json"],
])("%s is flaky: %s; newly failing since: %s", (marks, isFlaky, since) => {
  const { flaky, newlyFailing } = trends([...marks].map((mark) => result("a", CODES[mark])));
  expect([flaky.length > 0, newlyFailing[0]?.since]).toEqual([isFlaky, since]);
});

test("both results on one commit are flaky", () => {
  expect(trends([result("a", "FAIL"), result("a")], { identity: { commit: "c" } }).flaky).toHaveLength(1);
});

test.each([
  [[1, 1, 1, 2, 2, 2], true],
  [[1, 1.2, 1.4, 1.6, 1.8, 2], true],
  [[1, 1, 1, 1, 1, 9], false],
  [[1, 2], false],
  [[0.01, 0.01, 0.05, 0.05], false],
])("times of %j are getting slower: %s", (times, isSlower) => {
  expect(trends(times.map((elapsedSeconds) => result("a", "PASS", { elapsedSeconds }))).slower.length > 0).toBe(
    isSlower,
  );
});
