import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { config, execute, project, readFile, tslit, withReport, writeFiles } from "../support/project.ts";
import { isAlive, pidIn, start, until } from "../support/running.ts";

/** Its grandchild writes its id to "pid" and never ends. */
const hangs = (setUp = ":") => `RUN: echo so-far\nRUN: sh -c '${setUp}; sleep 1000 & echo $! > pid; wait'\n`;
const suite = (middle, fields) =>
  project({ "lit.cfg.ts": config(fields), "1.test": "RUN: false\n", "2.test": middle, "3.test": "RUN: true\n" });
const IN_ORDER = ["-j1", "--order=lexical", "."];
const REPORTS = ["-o", "out.json", "--xunit-xml-output", "out.xml"];

function expectCutShort(folder, reason) {
  const report = JSON.parse(readFile(folder, "out.json"));
  expect(report.tests.map((test) => [test.name, test.code])).toEqual([["s :: 1.test", "FAIL"]]);
  expect(report.tslit.stopReason).toBe(reason);
  expect(readFile(folder, "out.xml")).toMatch(/tests="3" failures="1" skipped="2"[^]*<\/testsuites>/);
  expect(readFile(folder, ".lit_test_times.txt")).toMatch(/^-\S+ 1.test\n$/);
}

describe.each(["posix-spawn", "execa"])("with the %s launcher", (launcher) => {
  const env = launcher === "execa" ? { TSLIT_LAUNCHER: launcher } : {};

  test.each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
    ["SIGHUP", 129],
    ["SIGQUIT", 131],
  ])("%s keeps the results and ends grandchildren", async (signal, status) => {
    const folder = suite(hangs());
    const run = start(folder, [...IN_ORDER, ...REPORTS], env);
    const pid = await pidIn(path.join(folder, "pid"));
    run.child.kill(signal);
    expect(await run.ended).toBe(status);
    expect(run.output).toMatch(/Skipped: 2/);
    expectCutShort(folder, signal);
    await until(() => !isAlive(pid));
  });

  test("a test gets SIGTERM first, and SIGKILL if it stays", async () => {
    const folder = suite(`RUN: sh -c 'trap "echo 1 > warned" TERM; echo $$ > pid; while :; do sleep 0.05; done'\n`);
    const run = start(folder, IN_ORDER, env);
    const pid = await pidIn(path.join(folder, "pid"));
    run.child.kill("SIGINT");
    expect([await run.ended, readFile(folder, "warned")]).toEqual([130, "1\n"]);
    await until(() => !isAlive(pid));
  });

  test("a second Ctrl-C still writes the reports", async () => {
    const folder = suite(`RUN: sh -c 'trap "echo 1 > warned" TERM; echo $$ > pid; while :; do sleep 0.05; done'\n`);
    const run = start(folder, [...IN_ORDER, ...REPORTS], env);
    const pid = await pidIn(path.join(folder, "pid"));
    run.child.kill("SIGINT");
    await pidIn(path.join(folder, "warned"));
    run.child.kill("SIGINT");
    expect(await run.ended).toBe(130);
    expectCutShort(folder, "SIGINT");
    await until(() => !isAlive(pid));
  });

  test("--max-failures ends the running tests", async () => {
    const folder = project({
      "lit.cfg.ts": config(),
      "1.test": "RUN: sh -c 'until test -s pid; do sleep 0.02; done; false'\n",
      "2.test": hangs(),
      "3.test": hangs(),
    });
    expect(tslit(folder, ["-j2", "--order=lexical", "--max-failures=1", ".", ...REPORTS], { env }).status).toBe(1);
    expectCutShort(folder, "max-failures");
    await until(() => !isAlive(Number(readFile(folder, "pid"))));
  });

  test("--max-time limits the whole run", () => {
    const folder = project({ "lit.cfg.ts": config(), "1.test": hangs(), "2.test": hangs() });
    const { status, report, stdout } = withReport(tslit, folder, [...IN_ORDER, "--max-time=0.2"], { env });
    expect([status, report.tests, report.tslit.stopReason, stdout]).toEqual([
      1,
      [],
      "max-time",
      expect.stringContaining("Skipped: 2"),
    ]);
  });

  test("a timeout is the test's own suite's, keeps its output and reports it while it runs", async () => {
    const folder = project({
      "quick/lit.cfg.ts": config("timeout: 3"),
      "quick/hangs.test": hangs(),
      "patient/lit.cfg.ts": config(),
      "patient/slow.test": "RUN: sleep 3.5\n",
    });
    const { codes, outputs, stderr, status } = withReport(
      tslit,
      folder,
      ["-j2", "--slow-after=1", "quick", "patient"],
      { env },
    );
    expect([status, codes]).toEqual([1, { "hangs.test": "TIMEOUT", "slow.test": "PASS" }]);
    expect(outputs["hangs.test"]).toMatch(/Reached timeout of 3 seconds[^]*\| so-far/);
    expect(stderr).toMatch(/still running after \d+s: s :: slow.test/);
    await until(() => !isAlive(Number(readFile(folder, "quick/pid"))));
  });

  test("--timeout overrides the config and ends a stuck built-in", () => {
    const folder = project({ "lit.cfg.ts": config("timeout: 1000"), "a.test": "RUN: cat /dev/zero > /dev/null\n" });
    expect(withReport(tslit, folder, ["--timeout=0.3", "."], { env }).codes).toEqual({ "a.test": "TIMEOUT" });
  });

  test("a reader that leaves ends the run quietly, with the reports written", async () => {
    const folder = suite("RUN: sh -c 'until test -e closed; do sleep 0.02; done; false'\n");
    const run = start(folder, [...IN_ORDER, ...REPORTS], env);
    await until(() => run.output.includes("FAIL"));
    run.child.stdout.destroy();
    writeFiles(folder, { closed: "", "3.test": hangs() });
    expect(await run.ended).toBe(141);
    expect(run.output).not.toMatch(/EPIPE|error/);
    expect(JSON.parse(readFile(folder, "out.json")).tests).toHaveLength(2);
  });
});

test("Ctrl-Z pauses the tests and their clocks", async () => {
  const folder = suite("RUN: sh -c 'echo $$ > pid; until test -e go; do sleep 0.02; done'\n");
  const run = start(folder, ["--timeout=5", "--max-time=5", "2.test"]);
  const pid = await pidIn(path.join(folder, "pid"));
  run.child.kill("SIGTSTP");
  const isStopped = (id) => /^[TD]/.test(execute(folder, ["ps", "-o", "stat=", "-p", id]).stdout.trim());
  await until(() => isStopped(run.child.pid) && isStopped(pid));
  await sleep(5100);
  writeFiles(folder, { go: "" });
  run.child.kill("SIGCONT");
  expect([await run.ended, run.output]).toEqual([0, expect.stringContaining("PASS: s :: 2.test")]);
});

test("two runs at once leave a whole timing file", async () => {
  const files = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`${index}.test`, "RUN: :\n"]));
  const folder = project({ "lit.cfg.ts": config(), ".lit_test_times.txt": "corrupt\n", ...files });
  expect(await Promise.all([start(folder, ["."]).ended, start(folder, ["."]).ended])).toEqual([0, 0]);
  expect(readFile(folder, ".lit_test_times.txt")).toMatch(/^(\d\.\d{6}e[-+]\d\d \d+\.test\n){200}$/);
});

test("an exception from a format's callback ends the run as an error, with the reports written", () => {
  const run =
    "run: (test, { signal }) => new Promise((end) => { signal.onabort = end; setTimeout(() => { throw new Error('uncaught'); }); })";
  const folder = project({ "lit.cfg.ts": config(`testFormat: { name: "F", ${run} }`), "a.test": "" });
  const { status, stderr, report } = withReport(tslit, folder, ["."]);
  expect([status, report.tslit.stopReason, stderr]).toEqual([2, "aborted", expect.stringContaining("uncaught")]);
});
