import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { capturedConsole, printRun } from "../../support/console.ts";
import { result } from "../../support/records.ts";

const STARS = "*".repeat(20);
const passed = result("a.test", "PASS", { output: "fine", attempts: { used: 1, allowed: 3 } });
const failed = result("b.test", "FAIL", { output: "broken\n", attempts: { used: 3, allowed: 3 } });
const RESULTS = [passed, failed, result("c.test", "EXCLUDED")];

describe("results", () => {
  test("a run has a header, a line for each result, the failures and the counts", () => {
    const run = printRun(RESULTS);
    expect(run.stderr()).toBe("  broken\n\n1 failure, 1 cause:\n  1 x broken\n      at s :: b.test\n");
    expect(run.stdout()).toBe(`-- Testing: 2 of 3 tests, 2 workers --
PASS: s :: a.test (1 of 2)
FAIL: s :: b.test (2 of 2, 3 of 3 attempts)
${STARS}
Failed Tests (1):
  s :: b.test


Testing Time: 1.50s

Total Discovered Tests: 3
  Excluded: 1 (33.33%)
  Passed  : 1 (33.33%)
  Failed  : 1 (33.33%)
`);
  });

  test.each([
    ["off", []],
    ["failed", ["FAIL"]],
    ["all", ["PASS", "FAIL"]],
  ])("printResultAfter %s prints %j", (printResultAfter, codes) => {
    const stdout = printRun(RESULTS, { printResultAfter }).stdout();
    expect(stdout.match(/^[A-Z]+(?=: s ::)/gm) ?? []).toEqual(codes);
  });

  test("there is no header when neither results nor progress follow it", () => {
    expect(printRun(RESULTS, { printResultAfter: "off" }).stdout()).not.toContain("-- Testing");
    expect(printRun(RESULTS, { printResultAfter: "off", progressBar: true }).stdout()).toContain("-- Testing");
  });

  test("only a failure's log has a heading, and a pass has a log only when all are asked for", () => {
    const failedOnly = printRun(RESULTS, { testOutput: "failed" }).stdout();
    expect(failedOnly).toContain(`${STARS} TEST 's :: b.test' FAILED ${STARS}\nbroken\n\n${STARS}\n`);
    expect(failedOnly).not.toContain("fine");
    expect(printRun(RESULTS, { testOutput: "all" }).stdout()).toContain(`(1 of 2)\nfine\n${STARS}\n`);
  });

  test("metrics and sub-results follow the result line, sorted by name", () => {
    const metrics = { size: 3, note: { b: "x", a: null }, time: 2.34567 };
    const subResults = { two: { ...passed, metrics: { v: 1.5 } }, one: passed };
    expect(printRun([{ ...passed, metrics, subResults }]).stdout()).toContain(
      [
        "********** TEST 's :: a.test' RESULTS **********",
        'note: {\n  "a": null,\n  "b": "x"\n} ',
        "size: 3 ",
        "time: 2.3457 ",
        "**********",
        "*** MICRO-TEST: one",
        "*** MICRO-TEST: two",
        "    v:  1.5000 \n",
      ].join("\n"),
    );
  });

  test("colour changes nothing but the colour", () => {
    const colored = printRun(RESULTS, { color: true, testOutput: "all" }).stdout();
    expect(colored).toContain("\x1b[31mFAIL\x1b[39m: s :: b.test");
    expect(stripVTControlCharacters(colored)).toBe(printRun(RESULTS, { testOutput: "all" }).stdout());
  });
});

describe("the summary", () => {
  test("a terse one counts only failures and gives no time", () => {
    expect(printRun(RESULTS, { terseSummary: true }).stdout()).toMatch(
      /b\.test\n\n\nTotal Discovered Tests: 3\n {2}Failed: 1 \(33\.33%\)\n$/,
    );
  });

  test("it lists the codes that were asked for, and a format's own failing code", () => {
    const crashed = result("d.test", { name: "CRASH", label: "Crashed", isFailure: true });
    const stdout = printRun([...RESULTS, crashed], { shownCodes: new Set(["EXCLUDED"]) }).stdout();
    expect(stdout.match(/^\w+(?= Tests \(1\):)/gm)).toEqual(["Excluded", "Failed", "Crashed"]);
  });

  test("relative paths tell the tests of one file apart", () => {
    const results = [
      result("x/a.test", "FAIL", { sourcePath: path.resolve("suite/x/a.test") }),
      result("./Unit/Math/Add", "FAIL", { sourcePath: path.resolve("build/Unit") }),
      result("no-source", "FAIL"),
    ];
    const stdout = printRun(results, { relativePaths: true }).stdout();
    expect(stdout).toContain("(3):\n  suite/x/a.test\n  build/Unit/Math/Add\n  s :: no-source\n");
  });

  test("the command that runs the failures again goes to stderr, and only if there are some", () => {
    const rerunCommand = (results) => `tslit ${results.map(({ pathInSuite }) => pathInSuite).join(" ")}`;
    const run = printRun(RESULTS, { rerunCommand });
    expect(run.stderr()).toMatch(/b.test\n\nTo run the failed tests again:\n {2}tslit b.test\n$/);
    expect(run.stdout()).toBe(printRun(RESULTS).stdout());
    expect(printRun([passed], { rerunCommand }).stderr()).toBe("");
  });
});

describe("diagnostics", () => {
  test.each([
    ["note", "tslit: note: n\ntslit: warning: w\ntslit: error: e\n"],
    ["warning", "tslit: warning: w\ntslit: error: e\n"],
    ["error", "tslit: error: e\n"],
  ])("those from %s up are printed at once, with no run", (diagnosticLevel, expected) => {
    const run = capturedConsole({ diagnosticLevel });
    for (const level of ["note", "warning", "error"]) run.diagnose(level, level[0]);
    expect([run.stdout(), run.stderr()]).toEqual(["", expected]);
  });

  test.each([
    [["note", "warning", "warning"], "\n2 warning(s) in tests\n"],
    [["warning", "error"], "tslit: error: x\n\n1 error(s) in tests\n"],
  ])("the run ends with a count of the gravest of %j, printed or not", (levels, expected) => {
    const run = capturedConsole({ diagnosticLevel: "error" });
    for (const level of levels) run.diagnose(level, "x");
    run.start([]);
    run.end([]);
    expect(run.stderr()).toBe(expected);
  });

  test("a slow test gets a note", () => {
    const run = capturedConsole();
    run.report({ type: "test-slow", name: "s :: a.test", elapsedSeconds: 60.2 });
    expect(run.stderr()).toBe("tslit: note: still running after 60s: s :: a.test\n");
  });
});
