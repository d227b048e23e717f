import fs from "node:fs";
import path from "node:path";
import { execute, lit, project, ROOT, tslit, withReport } from "../../e2e/support/project.ts";

const SOURCE = path.join(ROOT, "packages/formats/interop/Inputs/cases.cpp");
let program;

beforeAll(() => {
  program = path.join(project(), "UnitTests");
  const built = execute(ROOT, ["g++", SOURCE, "-fsanitize=leak", "-lgtest", "-pthread", "-o", program]);
  if (built.status !== 0) throw new Error(built.stderr);
});

function suite(environment, options = {}) {
  const folder = project({
    "lit.cfg.ts": `import { googleTest } from "tslit";
      export default { name: "s", testFormat: googleTest(${JSON.stringify(options)}), environment: ${JSON.stringify(environment)} };`,
  });
  fs.symlinkSync(program, path.join(folder, "UnitTests"));
  return folder;
}

/** The run, with `others`: the codes that are not PASS, by the case's own name. */
function run(scenario, args = [], { environment, options } = {}) {
  const result = withReport(tslit, suite({ SCENARIO: scenario, ...environment }, options), ["-j1", ...args, "."]);
  const shorten = (entries) =>
    Object.fromEntries(entries.map(([name, value]) => [name.replace("./UnitTests/", ""), value]));
  const others = shorten(Object.entries(result.codes).filter(([, code]) => code !== "PASS"));
  return { ...result, others, outputs: shorten(Object.entries(result.outputs)) };
}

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

test("a fault that needs both halves of a batch still fails the run", () => {
  const { others, outputs } = run("together", ["--filter=Touches"]);
  expect(others["Second/Touches"]).toBe("FAIL");
  expect(outputs["Second/Touches"]).toContain("Neither half of them fails alone");
});

test.each([
  ["always-fails", "FAIL"],
  ["environment-fails", "FAIL"],
  ["environment-skips", "SKIPPED"],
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
