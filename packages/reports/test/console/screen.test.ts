import { jest } from "@jest/globals";
import { capturedConsole } from "../../support/console.ts";
import { result } from "../../support/records.ts";

const passes = Array.from({ length: 100 }, (_, index) => result(`${index}.test`));
let run;

beforeEach(() => {
  jest.useFakeTimers();
  run = capturedConsole();
  run.start(passes);
  run.writes.length = 0;
});

afterEach(() => {
  run.end(passes);
  jest.useRealTimers();
});

test("passes are gathered into one write, which a timer makes", () => {
  passes.forEach(run.finish);
  expect(run.writes).toHaveLength(0);
  jest.runOnlyPendingTimers();
  expect(run.writes).toHaveLength(1);
  expect(run.stdout().match(/^PASS/gm)).toHaveLength(100);
});

test("a failure is written at once, after the passes before it", () => {
  run.finish(passes[0]);
  run.finish(result("f.test", "FAIL"));
  expect(run.stdout()).toBe("PASS: s :: 0.test (1 of 100)\nFAIL: s :: f.test (2 of 100)\n");
});

test("a diagnostic comes after the results before it", () => {
  run.finish(passes[0]);
  run.diagnose("note", "n");
  expect(run.both()).toBe("PASS: s :: 0.test (1 of 100)\ntslit: note: n\n");
});

test("what is waiting is written if the process exits in mid-run", () => {
  run.finish(passes[0]);
  process.listeners("exit").at(-1)(1);
  expect(run.stdout()).toBe("PASS: s :: 0.test (1 of 100)\n");
});
