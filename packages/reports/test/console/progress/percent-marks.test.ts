import { printRun } from "../../../support/console.ts";
import { result } from "../../../support/records.ts";

const marksBelow = (percent) =>
  `Testing: ${Array.from({ length: percent / 2 }, (_, mark) => `${mark * 2}`.padEnd(3)).join("")}`;

test.each([
  ["a pipe", {}],
  ["a dumb terminal", { terminal: { isTTY: true }, environment: { TERM: "dumb" } }],
])("on %s the marks start again after each printed result", (_title, setting) => {
  const results = [result("a", "FAIL"), result("b"), result("c", "FAIL"), result("d")];
  const stdout = printRun(results, { progressBar: true, printResultAfter: "failed" }, setting).stdout();
  expect(stdout.split("\n").slice(1, 7)).toEqual([
    "Testing: ",
    "FAIL: s :: a (1 of 4)",
    marksBelow(50),
    "FAIL: s :: c (3 of 4)",
    marksBelow(100),
    "*".repeat(20),
  ]);
});
