import fs from "node:fs";
import path from "node:path";
import { config, execute, project, readFile, tslit, withReport, writeFiles } from "../support/project.ts";

const [PASSES, FAILS] = ["RUN: echo\n", "RUN: not echo\n"];
const FLAKY = "ALLOW_RETRIES: 1\nRUN: sh -c 'rm flag || ! touch flag'\n";
const suite = (tests) =>
  project({
    "t/lit.cfg.ts": config(),
    ...Object.fromEntries(Object.entries(tests).map(([name, text]) => [`t/${name}.test`, text])),
  });
const entryOf = ({ report }, name) => report.tests.find((test) => test.name === `s :: ${name}.test`);

test("lists come from files and variables, and an XPASS says from which", () => {
  const folder = suite({
    a: FAILS,
    "sub/b": FAILS,
    c: PASSES,
    d: `${PASSES}XFAIL: *\n`,
    e: FAILS,
    f: "XFAIL: *\nRUN: no-such-program\n",
  });
  writeFiles(folder, { known: "# reasons\n./a.test\nsub/*  # all\nc.test\ngone.test\n" });
  const run = withReport(tslit, folder, ["--xfail", "@known", "t"], { env: { LIT_UNSUPPORTED: "x.test; e.test" } });
  expect(Object.values(run.codes).join(" ")).toBe("XFAIL XPASS XPASS UNSUPPORTED FAIL XFAIL");
  expect(entryOf(run, "c").tslit.location).toMatchObject({ file: path.join(folder, "known"), line: 4 });
  expect(entryOf(run, "d").tslit.location).toMatchObject({ line: 2, message: expect.stringContaining("XFAIL line") });
  expect(run.stderr).toContain("known:5: --xfail lists 'gone.test', which matches no test");
  expect(run.stderr).toContain("LIT_UNSUPPORTED lists 'x.test'");

  const { stderr } = tslit(folder, ["t/c.test"], { env: { LIT_XFAIL: "a.test\nc.test" } });
  expect(stderr).toContain("LIT_XFAIL expects it to fail");
  expect(stderr).not.toContain("matches no test");
});

test("a quarantined test fails no run and stops none, and any other flake fails it under --fail-flaky", () => {
  const folder = suite({ a: FAILS, b: FLAKY, c: PASSES });
  writeFiles(folder, { both: "a.test\nb.test\n", one: "a.test\n" });
  const run = withReport(tslit, folder, ["--quarantine=both", "--fail-flaky", "--max-failures=1", "-j1", "t"]);
  expect([run.status, Object.values(run.codes)]).toEqual([0, ["FAIL", "FLAKYPASS", "PASS"]]);
  expect(tslit(folder, ["--quarantine=one", "--fail-flaky", "t"]).status).toBe(1);
});

test("--rerun takes what failed or got no verdict to another checkout", () => {
  const first = suite({ a: PASSES, b: FAILS, c: FAILS, d: PASSES });
  tslit(first, ["-j1", "--order=lexical", "--max-failures=2", "-o", "run.json", "t"]);
  const second = suite({ a: FAILS, b: PASSES, d: PASSES, new: FAILS });
  fs.copyFileSync(path.join(first, "run.json"), path.join(second, "run.json"));
  const run = tslit(second, ["--rerun", "run.json", "-o", "again.json"]);
  expect(JSON.parse(readFile(second, "again.json")).tests.map(({ name }) => name)).toEqual([
    "s :: b.test",
    "s :: d.test",
  ]);
  expect([run.status, run.stderr]).toEqual([
    0,
    expect.stringContaining("s :: c.test is in run.json but no longer exists"),
  ]);

  const nothing = withReport(tslit, second, ["--rerun", "again.json", "t"]);
  expect([nothing.status, nothing.codes]).toEqual([0, {}]);

  writeFiles(second, { "t/lit.cfg.ts": config('name: "other"') });
  expect(tslit(second, ["--rerun", "run.json", "t"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("other tests"),
  });
});

test("run() takes the same options", () => {
  const folder = suite({ a: FAILS, b: FAILS, c: FLAKY });
  tslit(folder, ["-o", "run.json", "t"]);
  writeFiles(folder, { known: "a.test\n", flaky: "b.test\n" });
  const program = `require(${JSON.stringify(path.join(TSLIT_DIST_DIRECTORY, "index.cjs"))})
    .run({ rerun: "run.json", xfail: ["@known"], quarantine: "flaky", failFlaky: true })
    .then(({ exitCode, results }) => console.log(exitCode, results.map(({ code }) => code.name).join()))`;
  writeFiles(folder, { "main.cjs": program });
  expect(execute(folder, [process.execPath, "main.cjs"]).stdout).toBe("0 XFAIL,FAIL,EXCLUDED\n");
});

test("--rerun runs the tests of a folder that could not be searched", () => {
  const broken = `export default { testFormat: { name: "F", discover() { throw new Error("no"); }, run() {} } };`;
  const folder = suite({ a: PASSES, "sub/b": FAILS });
  writeFiles(folder, { "t/sub/lit.local.cfg.ts": broken });
  tslit(folder, ["-o", "run.json", "t"]);
  fs.rmSync(path.join(folder, "t/sub/lit.local.cfg.ts"));
  expect(withReport(tslit, folder, ["--rerun", "run.json"]).codes).toEqual({ "sub/b.test": "FAIL" });
});

test("--filter-failed takes the tests that were cut off and new ones, but none that was left out", () => {
  const folder = suite({ a: FAILS, b: PASSES, c: PASSES, "left-out": PASSES });
  writeFiles(folder, { "t/.lit_test_times.txt": "1 b.test\n1 c.test\n" });
  tslit(folder, ["-j1", "--order=lexical", "--max-failures=1", "t/a.test", "t/b.test"]);
  writeFiles(folder, { "t/d.test": PASSES });
  fs.utimesSync(path.join(folder, "t/d.test"), new Date(), new Date(Date.now() + 5000));
  expect(Object.keys(withReport(tslit, folder, ["--filter-failed", "t"]).codes)).toEqual([
    "a.test",
    "b.test",
    "d.test",
  ]);
});

test("a shard's hash of its tests changes with their text alone, and the first run needs no timings", () => {
  const contentsOf = (b) => {
    const { report } = withReport(tslit, suite({ a: PASSES, b }), ["--shard=1/2", "--shard-timings=none.json", "t"]);
    return report.tslit.selection.contents;
  };
  const [plain, onWindows, edited] = [PASSES, `\ufeff${PASSES.replace("\n", "\r\n")}`, FAILS].map(contentsOf);
  expect([plain === onWindows, plain === edited]).toEqual([true, false]);
});
