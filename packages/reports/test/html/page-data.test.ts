import { compareResults } from "../../src/compare/compare.ts";
import { logFitter } from "../../src/html/logs.ts";
import { pageData } from "../../src/html/page-data.ts";
import { mergeResults } from "../../src/merge/merge.ts";
import { failing } from "../../support/records.ts";
import { asFiles, notRun, result, run, shardsOf } from "../../support/runs.ts";

const shards = shardsOf([result("a"), result("b")], 2);
const mixed = run([result("a"), notRun("b", "EXCLUDED"), result("c", "FLAKYPASS"), result("d", "TIMEOUT")]);

test("puts failures first and only counts the tests that were not selected", () => {
  const { tests, codes } = pageData(mixed, {});
  expect(tests.map(({ name, code }) => `${codes[code].name} ${name}`)).toEqual([
    "TIMEOUT s :: d",
    "FLAKYPASS s :: c",
    "PASS s :: a",
  ]);
  expect(codes.at(-1)).toMatchObject({ name: "EXCLUDED", count: 1 });
});

test("a cause that the baseline lacks comes before a commoner one", () => {
  const old = [failing("a", "exit", "old"), failing("b", "exit", "old")];
  const now = run([...old, failing("c", "exit", "new")]);
  expect(pageData(now, { comparison: compareResults(run(old), now) }).causes).toEqual([
    { title: "cc failed: new", isNew: true, members: [2] },
    { title: "cc failed: old", isNew: false, members: [0, 1] },
  ]);
});

test("with failures only, it still counts every test", () => {
  const { tests, codes } = pageData(mixed, { failuresOnly: true });
  expect(tests.map(({ name }) => name)).toEqual(["s :: d"]);
  expect(codes.map(({ count }) => count)).toEqual([1, 1, 1, 1]);
});

test.each([
  ["No test failed", run([result("a")])],
  ["No test failed", shards[0]],
  ["1 test failed", run([result("a", { name: "PASS", label: "Odd", isFailure: true }), result("b")])],
  ["No test ran", run([result("a", "UNSUPPORTED")])],
  ["Incomplete run", run([result("a")], { stopReason: "SIGINT" })],
  ["Incomplete run", mergeResults(asFiles([shards[0]])).run],
])("the heading is '%s' (%#)", (text, record) => {
  expect(pageData(record, {}).verdict.text).toBe(text);
});

describe("logs", () => {
  const printing = (code, output) => result("a", code, { output });

  test("a long one keeps its ends and says what it lost", () => {
    const test = printing("FAIL", `\x1b[31mhead${"x".repeat(300_000)}tail`);
    expect(logFitter([test])(test).log).toMatch(/^headx+\n\[100,013 characters are left out .*\]\nx+tail$/);
  });

  test("many passing tests lose theirs before a failure loses any", () => {
    const [passing, short, failing] = [
      printing("PASS", "x".repeat(500)),
      printing("PASS", "ok"),
      printing("FAIL", "y".repeat(500)),
    ];
    const fit = logFitter([...Array(50_000).fill(passing), short, failing]);
    expect([passing, short, failing].map(fit)).toEqual([
      { isLogLeftOut: true },
      { log: "ok" },
      { log: failing.output },
    ]);
  });
});
