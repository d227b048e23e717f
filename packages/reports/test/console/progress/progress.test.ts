import { Progress } from "../../../src/console/progress/progress.ts";
import { result } from "../../../support/records.ts";

/** The fraction done once the first test has taken `elapsedSeconds`. */
function afterFirst(history, elapsedSeconds) {
  const progress = new Progress(history.map((previousSeconds, index) => ({ name: `s :: ${index}`, previousSeconds })));
  progress.add(result("0", "PASS", { elapsedSeconds }));
  return progress.fraction;
}

test.each([
  ["with no history, tests weigh the same", [undefined, undefined, undefined, undefined], 7, 0.25],
  ["a test weighs what it took last time", [9, 1], 9, 0.9],
  ["a new test weighs the mean", [1, 3, undefined], 1, 1 / 6],
  ["tests that take no time are counted", [undefined, undefined], 0, 0.5],
  ["the last test completes the run", [5], 0, 1],
])("%s", (_title, history, elapsedSeconds, expected) => {
  expect(afterFirst(history, elapsedSeconds)).toBeCloseTo(expected);
});
