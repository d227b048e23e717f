import path from "node:path";
import { printRun } from "../../support/console.ts";
import { failing, result } from "../../support/records.ts";

const rerunCommand = (results) => `tslit ${results.length > 1 ? "." : results[0].pathInSuite}`;
const thirty = Array.from({ length: 10 }, (_, at) => [
  failing(`crash${at}.c`, "signal", `cc: /src/x.c:${at}: Assertion 'p' failed.`, { signal: "SIGABRT" }),
  failing(`option${at}.c`, "exit", "cc: unknown option -z"),
  failing(`text${at}.c`, "mismatch", `-size ${at} bytes\n+size ${at} octets`),
]).flat();

test("thirty failures of three causes fit on two screens, and end with each cause once", () => {
  const run = printRun(thirty, { rerunCommand, progressBar: true, printResultAfter: "failed" });
  expect(run.stdout().match(/^FAIL: /gm)).toHaveLength(30);
  expect(run.stderr().match(/^ {2}\S+:1: /gm)).toHaveLength(6);
  expect(run.both().split("\n").length).toBeLessThan(100);
  expect(run.stderr().split("\n\n").slice(1)).toEqual([
    `30 failures, 3 causes:
  10 x cc crashed with SIGABRT: cc: x.c:0: Assertion 'p' failed.
       such as crash0.c:1
       tslit crash0.c
  10 x cc: unknown option -z
       such as option0.c:1
       tslit option0.c
  10 x expected 'bytes' but got 'octets' after 'size'
       such as text0.c:1
       tslit text0.c`,
    "To run the failed tests again:\n  tslit .\n",
  ]);
});

test("the first cause leads, with its excerpt, which cannot drive the terminal", () => {
  const { location: cause } = failing("a", "exit", "\x1b[2Jbad\rPASS: x");
  const location = { file: path.resolve("a"), line: 9, message: "its input is empty", cause };
  expect(printRun([result("a", "FAIL", { location })]).stderr()).toMatch(/^ {2}a:1: it failed\n {4}bad\\rPASS: x\n\n/);
});

test("a diff is coloured", () => {
  const stderr = printRun([failing("a", "mismatch", "-old\n+new")], { color: true }).stderr();
  expect(stderr).toContain("    \x1b[31m-old\x1b[39m\n    \x1b[32m+new\x1b[39m\n");
});

test("unsupported tests are counted by feature, and flaky and quarantined ones are named", () => {
  const run = printRun([
    result("a", "UNSUPPORTED", { lacksFeatures: ["gpu", "zlib"] }),
    result("b", "UNSUPPORTED", { lacksFeatures: ["zlib"] }),
    result("c", "FLAKYPASS"),
    result("d", "FAIL", { isQuarantined: true, elapsedSeconds: 1 }),
    result("e", "PASS", { isQuarantined: true, elapsedSeconds: 1 }),
  ]);
  expect(run.stderr().split("\n\n").slice(1)).toEqual([
    "Unsupported for lack of a feature:\n  zlib (2), gpu (1)",
    "Flaky tests, which failed and then passed:\n  s :: c",
    "Quarantined tests, which do not fail the run:\n  s :: d (FAIL)\n  s :: e (PASS)\n",
  ]);
  expect(run.stdout()).toContain("Failed in Quarantine: 1");
  expect(run.stdout()).not.toContain("Failed Tests");
});
