import { jest } from "@jest/globals";
import { capturedConsole, printRun, screenLines } from "../../../support/console.ts";
import { result } from "../../../support/records.ts";

const RESULTS = [
  result("a", "PASS", { elapsedSeconds: 10, previousSeconds: 10 }),
  result("b", "FAIL", { elapsedSeconds: 30, previousSeconds: 30 }),
  result("c", "PASS", { elapsedSeconds: 60, previousSeconds: 60 }),
];

afterEach(() => jest.useRealTimers());

/** Starts a run on a terminal and waits until its bar shows. */
async function startOnTerminal(columns, options = {}) {
  jest.useFakeTimers({ doNotFake: ["setImmediate", "nextTick"] });
  const run = capturedConsole({ progressBar: true, ...options }, { terminal: { isTTY: true, columns } });
  run.start(RESULTS);
  while (!run.stdout().includes("\r")) {
    await new Promise(setImmediate);
    jest.runOnlyPendingTimers();
  }
  return run;
}

test("--min-output-interval holds back the bar, but no result", async () => {
  const run = await startOnTerminal(80, { minOutputIntervalSeconds: 60 });
  run.finish(RESULTS[1]);
  jest.advanceTimersByTime(59_000);
  expect(run.stdout()).toContain("FAIL: s :: b");
  expect(run.stdout().match(/ETA/g)).toHaveLength(1);
  jest.advanceTimersByTime(2000);
  expect(run.stdout().match(/ETA/g)).toHaveLength(2);
  run.end(RESULTS);
});

test("the bar shows the share of the expected time, the counts and the time left", async () => {
  const run = await startOnTerminal(80);
  expect(screenLines(run.both()).at(-1)).toMatch(/^ {2}0% \[-+\] 0\/3, ETA \?$/);
  run.finish(RESULTS[0]);
  run.finish(RESULTS[1]);
  jest.advanceTimersByTime(60_000);
  expect(screenLines(run.both()).at(-1)).toMatch(/^ 40% \[=+-+\] 2\/3, 1 failed, ETA \d+m\d\ds$/);
  run.end(RESULTS);
});

test.each([200, 80, 40, 12])("on %d columns it never wraps, and leaves just what a log would hold", async (columns) => {
  const run = await startOnTerminal(columns);
  for (const each of RESULTS) {
    run.finish(each);
    jest.runOnlyPendingTimers();
    expect(screenLines(run.both()).at(-1).length).toBeLessThan(Math.min(columns, 80));
  }
  run.end(RESULTS);
  expect(screenLines(run.both()).join("\n")).toBe(printRun(RESULTS).both());
  expect(jest.getTimerCount()).toBe(0);
});

test("a diagnostic gets a line of its own above the bar", async () => {
  const run = await startOnTerminal(80);
  run.diagnose("note", "n");
  expect(screenLines(run.both()).slice(1)).toEqual(["tslit: note: n", expect.stringContaining("0/3")]);
  run.end(RESULTS);
});

test("the bar is erased if the process exits in mid-run", async () => {
  const run = await startOnTerminal(80);
  process.listeners("exit").at(-1)(1);
  expect(screenLines(run.both()).slice(1)).toEqual([""]);
});
