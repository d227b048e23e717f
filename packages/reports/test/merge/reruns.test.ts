import { describeProblem } from "../../src/merge/problems.ts";
import { mergeResults } from "../../src/merge/merge.ts";
import { asFiles, notRun, result, run, shardsOf } from "../../support/runs.ts";

const rerun = (results, fields) => run(results, { isRerun: true, startedAtMs: 2, ...fields });
function merged(...runs) {
  const { run, problems } = mergeResults(asFiles(runs));
  return { run, codes: run.results.map(({ code }) => code.name), problems: problems.map(describeProblem) };
}

test.each([
  ["FAIL", "PASS", "FLAKYPASS"],
  ["FAIL", "TIMEOUT", "TIMEOUT"],
  ["FAIL", "UNSUPPORTED", "FAIL"],
  ["FAIL", "XFAIL", "FAIL"],
  ["PASS", "FAIL", "FAIL"],
])("%s and then %s is %s", (first, second, code) => {
  const shards = shardsOf([result("a", first), result("b")], 2);
  expect(merged(rerun([result("a", second)]), ...shards)).toMatchObject({ codes: [code, "PASS"], problems: [] });
});

test("a flaky pass keeps the log of each failure, whatever the order of the files", () => {
  const failed = (output) => [result("a", "FAIL", { output })];
  const { run: all } = merged(rerun([result("a")], { startedAtMs: 3 }), run(failed("one")), rerun(failed("two")));
  expect(all.results[0].code.name).toBe("FLAKYPASS");
  expect(all.results[0].attempts.failures.map(({ output }) => output)).toEqual(["one", "two"]);
});

test("a rerun completes a run that was cut short, if it reaches every test", () => {
  const stopped = run([notRun("a", "SKIPPED"), notRun("b", "SKIPPED")], { stopReason: "max-time" });
  expect(merged(stopped, rerun([result("a"), result("b")]))).toMatchObject({ codes: ["PASS", "PASS"], problems: [] });
  expect(merged(stopped, rerun([result("a"), notRun("b", "SKIPPED")])).problems).toEqual([
    expect.stringContaining("interrupted"),
  ]);
});

test.each([
  ["it is older than the run", rerun([result("a")], { startedAtMs: 0 })],
  ["--no-execute", rerun([result("a")], { noExecute: true })],
  ["it tested commit new", rerun([result("a")], { identity: { commit: "new" } })],
  ["the run has no test 's :: z'", rerun([result("a"), result("z")])],
])("a rerun is refused and hides nothing: %s", (reason, second) => {
  const first = run([result("a", "FAIL")], { startedAtMs: 1, identity: { commit: "old" } });
  expect(merged(first, second)).toMatchObject({ codes: ["FAIL"], problems: [expect.stringContaining(reason)] });
});

test("a rerun alone is not a whole run", () => {
  expect(merged(rerun([result("a")])).problems).toEqual([expect.stringContaining("are not given")]);
});

test("shards from before the tests were edited are refused, however many they are", () => {
  const shards = shardsOf([result("a"), result("b"), result("c")], 3).map((shard, at) => ({
    ...shard,
    startedAtMs: at,
    selection: { ...shard.selection, contents: at < 2 ? "before" : "after" },
  }));
  expect(merged(...shards).problems).toEqual([
    expect.stringMatching(/^shard 2\/3 in 2.json is from before the tests were edited/),
    expect.stringMatching(/^shard 1\/3 /),
  ]);
});

test("a rerun stands for the shards that a merge lacked, if it has exactly their tests", () => {
  const shards = shardsOf([result("a"), result("b"), result("c"), result("d")], 4);
  const { run: partial } = merged(shards[0], shards[2]);
  const whole = merged(partial, rerun([result("b"), result("d", "FAIL")]));
  expect(whole).toMatchObject({ codes: ["PASS", "PASS", "PASS", "FAIL"], problems: [] });
  expect(merged(whole.run).problems).toEqual([]);
  for (const results of [[result("b")], [result("b"), result("z")], [result("b"), notRun("d", "SKIPPED")]])
    expect(merged(partial, rerun(results)).problems).not.toEqual([]);
});
