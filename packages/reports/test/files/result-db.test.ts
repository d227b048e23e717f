import { resultDbReport } from "../../src/files/result-db.ts";
import { joined, record, result } from "../../support/records.ts";

const parse = (results, fields) => JSON.parse(joined(resultDbReport(record(results, fields))));

test("a test has its log in base64, its duration and the time of its start", () => {
  const results = [result("a", "FAIL", { output: "é", elapsedSeconds: 0.5, startSeconds: 1.25 })];
  expect(parse(results, { startedAtMs: Date.UTC(2030, 0, 2) })).toEqual({
    __version__: [22, 1, 8],
    elapsed: 1.5,
    tests: [
      {
        artifacts: { "artifact-content-in-request": { contents: "w6k=" } },
        duration: "0.500000000s",
        expected: false,
        start_time: "2030-01-02T00:00:01.250000Z",
        status: "FAIL",
        summary_html: '<p><text-artifact artifact-id="artifact-content-in-request"></p>',
        testId: "s :: a",
      },
    ],
  });
});

test.each([
  ["FLAKYPASS", "PASS", true],
  ["XPASS", "PASS", false],
  ["XFAIL", "FAIL", true],
  ["TIMEOUT", "ABORT", false],
  ["UNSUPPORTED", "SKIP", true],
  [{ name: "OWN", label: "Own", isFailure: true }, undefined, false],
])("%j has the status %s, and expected is %s", (code, status, expected) => {
  const [entry] = parse([result("a", code)]).tests;
  expect([entry.status, entry.expected]).toEqual([status, expected]);
});

test("tests that did not run are left out", () => {
  expect(parse([result("a", "EXCLUDED"), result("b", "SKIPPED")]).tests).toEqual([]);
});

test("a sub-result is an entry, with its test's duration if it has none", () => {
  const subResults = { x: result("", "PASS", { elapsedSeconds: 1 }), y: result("", "FAIL") };
  const { tests } = parse([result("a", "FAIL", { elapsedSeconds: 3, subResults })]);
  expect(tests.map(({ testId, status, duration }) => [testId, status, duration])).toEqual([
    ["s :: a", "FAIL", "3.000000000s"],
    ["s :: a:xmicrores", "PASS", "1.000000000s"],
    ["s :: a:ymicrores", "FAIL", "3.000000000s"],
  ]);
});
