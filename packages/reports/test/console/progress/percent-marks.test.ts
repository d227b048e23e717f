import { jest } from "@jest/globals";
import { capturedConsole, printRun } from "../../../support/console.ts";
import { result } from "../../../support/records.ts";

const OPTIONS = { progressBar: true, printResultAfter: "failed" };
const RESULTS = [result("a"), result("b", "FAIL"), result("c"), result("d", "FAIL"), result("e")];
const marks = (from, to) =>
  `Testing: ${Array.from({ length: (to - from) / 2 }, (_, mark) => `${from + mark * 2}`.padEnd(3)).join("")}`;

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test.each([
  ["a pipe", {}],
  ["a dumb terminal", { terminal: { isTTY: true }, environment: { TERM: "dumb" } }],
])("on %s the marks are not repeated after a failure", (_title, setting) => {
  const lines = printRun(RESULTS, OPTIONS, setting).stdout().split("\n");
  expect(lines.slice(1, 5)).toEqual([marks(0, 20), "FAIL: s :: b (2 of 5)", "FAIL: s :: d (4 of 5)", "*".repeat(20)]);
});

test("they go on once the log has been quiet", () => {
  const run = capturedConsole(OPTIONS);
  run.start(RESULTS);
  RESULTS.slice(0, 4).forEach(run.finish);
  jest.advanceTimersByTime(60_000);
  run.finish(RESULTS[4]);
  run.end(RESULTS);
  expect(run.stdout()).toContain(`(4 of 5)\n${marks(80, 100)}\n`);
});
