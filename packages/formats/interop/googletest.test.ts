import fs from "node:fs";
import path from "node:path";
import { lit, project, readFile, tslit, withReport } from "../../e2e/support/project.ts";
import { buildCases, runScenario, suiteOf } from "../support/googletest.ts";

let program;
beforeAll(() => (program = buildCases("-fsanitize=leak", "-lgtest")));

const suite = (environment) => suiteOf(program, environment);
const run = (...args) => runScenario(program, ...args);

const MIXED = { "Math/Bad": "FAIL", "Typed/1/IsWide": "FAIL", "Small/Param/IsOdd/1": "FAIL" };

test("cases have lit's names and verdicts", () => {
  const folder = project({
    "lit.cfg.py": `import lit.formats
config.name = "s"
config.test_format = lit.formats.GoogleTest(".", "Tests")
config.environment["SCENARIO"] = "mixed"`,
  });
  fs.symlinkSync(program, path.join(folder, "UnitTests"));
  const ours = run("mixed");
  expect(ours.codes).toEqual(withReport(lit, folder, ["."]).codes);
  expect(ours.others).toEqual(MIXED);
  expect(ours.stdout).toContain("SKIPPED: s :: ./UnitTests/Math/Skip");
  expect(ours.outputs["Math/Bad"]).toMatch(
    /^Script:\n--\n.*UnitTests --gtest_filter=Math.Bad\n--\nsome context\n.*Failure/,
  );
});

test("a path argument and --xfail work on cases", () => {
  const { codes, status } = withReport(tslit, suite({ SCENARIO: "mixed" }), [
    "--xfail=./UnitTests/Math/Bad",
    "UnitTests/Math/Bad",
    "UnitTests/Typed/0",
  ]);
  expect(codes).toEqual({ "./UnitTests/Math/Bad": "XFAIL", "./UnitTests/Typed/0/IsWide": "PASS" });
  expect(status).toBe(0);
});

test.each([
  ["crash", "FAIL", /last words\n--\nThe program was ended by SIGABRT/],
  ["exit", "FAIL", /exited with status 0 during this case/],
  ["hang", "TIMEOUT", /Reached timeout/],
  ["leak", "FAIL", /LeakSanitizer/],
  ["bad-json", "FAIL", /bad JSON report/],
  ["set-up-fails", "FAIL", /no database/],
  ["set-up-crashes", "FAIL", /SIGABRT/],
  ["silent-crash", "FAIL", /SIGABRT/],
  ["silent-hang", "TIMEOUT", /Reached timeout/],
])("%s costs only the case that caused it", (scenario, code, message) => {
  const { others, outputs, codes } = run(scenario, ["--timeout=4"]);
  expect(others).toEqual({ "B/Subject": code });
  expect(outputs["B/Subject"]).toMatch(message);
  expect(Object.keys(codes)).toHaveLength(7);
});

test("an expected failure does not hide a leak in its batch", () => {
  const { others } = run("leak-and-failure", ["--xfail=./UnitTests/D/Bad"]);
  expect(others).toEqual({ "B/Subject": "FAIL", "D/Bad": "XFAIL" });
});

describe("a failure outside any case", () => {
  const ALL = ["Fixture/One", "Fixture/Dirty", "Fixture/Three"];
  const FAULTS = [
    ["set-up", ALL, "no database"],
    ["set-up-throws", ALL, "no disk"],
    ["tear-down", ALL, "cannot close"],
    ["suite-check", ["Fixture/Dirty"], "left dirty"],
    ["check-crashes", ["Fixture/Dirty"], "SIGABRT"],
    ["global-set-up", ALL, "no network"],
    ["global-tear-down", ALL, "dirty at the end"],
    ["global-check", ["Fixture/Dirty"], "left dirty"],
  ];
  const ARGS = ["--filter=Fixture|Known", "--xfail=./UnitTests/Known/Bug"];
  const fixtureCodes = ({ others }) => Object.entries(others).filter(([name]) => name.startsWith("Fixture/"));
  const failing = (names) => names.toSorted().map((name) => [name, "FAIL"]);

  describe.each(["bug", "abort", "bug+silent"])("beside an expected %s", (neighbour) => {
    test.each(FAULTS)("%s fails %j", (fault, names, message) => {
      const result = run(`${fault}+${neighbour}`, ARGS);
      expect(fixtureCodes(result)).toEqual(failing(names));
      expect(result.status).toBe(1);
      if (!neighbour.includes("silent")) expect(result.outputs[names[0]]).toContain(message);
    });
  });

  test.each(FAULTS)("%s fails %j when each case has a process of its own", (fault, names) => {
    expect(fixtureCodes(run(`${fault}+bug`, [...ARGS, "-j4"]))).toEqual(failing(names));
  });

  test("that is a hang leaves no case of the fixture with a pass", () => {
    const { others } = run("check-hangs+fourth", ["--filter=Fixture", "--timeout=1"]);
    expect(others).toEqual(Object.fromEntries([...ALL, "Fixture/Four"].map((name) => [name, "TIMEOUT"])));
  });

  test("is found when a later case hangs", () => {
    const { others } = run("global-check+pause", ["--filter=Fixture|Known", "--timeout=4"]);
    expect(others).toEqual({ "Fixture/Dirty": "FAIL", "Known/Bug": "TIMEOUT" });
  });
});

test.each([
  ["mixed", "Math/Bad", /cases.cpp:\d+: Expected equality of these values:\n +1\n +2\n/],
  ["set-up", "Fixture/One", /cases.cpp:\d+: Fixture::SetUpTestSuite failed: Failed\n +no database\n/],
  ["global-set-up", "Fixture/One", /cases.cpp:\d+: A global environment's SetUp failed: Failed\n +no network\n/],
  ["crash", "B/Subject", /cases.cpp:\d+: the program was ended by SIGABRT during this case\n/],
  ["leak", "B/Subject", /cases.cpp:\d+: the program exited with status 23: SUMMARY: LeakSanitizer/],
])("in %s, the reason for %s names a line of its source", (scenario, name, reason) => {
  expect(run(scenario, [`--filter=${name}`]).stderr).toMatch(reason);
});

test("a stop fails no case, even if the program gets to another before it ends", () => {
  const { status, stdout } = run("outruns-stop", ["--filter=Stops|Innocent"]);
  expect([status, stdout]).toEqual([130, expect.stringMatching(/Skipped *: +2 /)]);
});

test("a batch reports no more failures than --max-failures allows", () => {
  const { status, others } = run("mixed", ["--max-failures=1"]);
  expect([status, Object.values(others).filter((code) => code === "FAIL")]).toEqual([1, ["FAIL"]]);
});

test("what a case records does not change its verdict", () => {
  const { others, codes } = run("properties", ["--filter=Records"]);
  expect(others).toEqual({ "Records/Fails": "FAIL" });
  expect(Object.keys(codes)).toHaveLength(4);
});

test.each([
  ["mixed", "no GPU"],
  ["environment-skips", "no licence"],
])("in %s, JUnit gives the reason for the skip", (scenario, reason) => {
  const folder = suite({ SCENARIO: scenario });
  tslit(folder, ["--xunit-xml-output=junit.xml", "."]);
  expect(readFile(folder, "junit.xml")).toContain(`<skipped message="${reason}"/>`);
});

test("a fault that needs both halves of a batch still fails the run", () => {
  const { others, outputs } = run("together", ["--filter=Touches"]);
  expect(others["Second/Touches"]).toBe("FAIL");
  expect(outputs["Second/Touches"]).toContain("Neither half of them fails alone");
});

test.each([
  ["always-fails", "FAIL"],
  ["environment-fails", "FAIL"],
  ["environment-skips", "SKIPPED"],
  ["silent-environment-skips", "SKIPPED"],
])("%s makes every case %s", (scenario, code) => {
  expect(run(scenario).stdout.match(/^\w+(?=: s ::)/gm)).toEqual([code, code, code, code]);
});

test("a case that the program leaves out is not a pass", () => {
  expect(run("own-filter").others).toEqual({
    "Small/Param/IsOdd/0": "UNRESOLVED",
    "Small/Param/IsOdd/1": "UNRESOLVED",
  });
});

test("a program that cannot list its cases is a failing test", () => {
  const { others, outputs } = run("cannot-list");
  expect(others).toEqual({ failed_to_discover_tests_from_gtest: "FAIL" });
  expect(outputs.failed_to_discover_tests_from_gtest).toMatch(/exited with status 3\nno licence/);
});

test("no variable drops a case", () => {
  const environment = {
    GTEST_TOTAL_SHARDS: "5",
    GTEST_SHARD_INDEX: "1",
    GTEST_FAIL_FAST: "1",
    GTEST_REPEAT: "0",
    TESTBRIDGE_TEST_ONLY: "Math.Ok",
  };
  expect(run("mixed", [], { environment }).codes).toEqual(run("mixed").codes);
});

test("disabled cases run on request", () => {
  const { codes } = run("mixed", [], { environment: { GTEST_ALSO_RUN_DISABLED_TESTS: "1" } });
  expect(codes["./UnitTests/Math/DISABLED_Off"]).toBe("PASS");
});

test("runUnder wraps both the listing and the run", () => {
  expect(run("", [], { options: { runUnder: `env 'SCENARIO'="mixed" A=b\\ c` } }).others).toEqual(MIXED);
});

test.each([[[]], [["--no-gtest-sharding"]]])("10,000 cases all run, with the options %j", (args) => {
  const { codes, others } = run("many", ["-s", ...args]);
  expect(others).toEqual({});
  expect(Object.keys(codes)).toHaveLength(10_004);
});

test("GTEST_FILTER chooses the cases, as it does under lit", () => {
  const { codes } = run("mixed", [], { environment: { GTEST_FILTER: "Math.Ok" } });
  expect(Object.entries(codes)).toEqual([[expect.stringMatching(/Math\/Ok$/), "PASS"]]);
});
