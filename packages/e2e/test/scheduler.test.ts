// With many quick tests, a worker is sent several at once. None of that may show in the results.
import fs from "node:fs";
import path from "node:path";
import { config, execute, project, readFile, tslit, withReport } from "../support/project.ts";
import { pidIn, start } from "../support/running.ts";

const nameOf = (index) => `${String(index).padStart(3, "0")}.test`;
const QUICK = "RUN: echo %basename_t >> log\nRUN: echo %basename_t\n";

/** 300 quick tests that each add their name to "log", with others in place of some. */
function suite(others, more = {}) {
  const files = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [nameOf(index), others[index] ?? QUICK]));
  return project({ "lit.cfg.ts": config(), ...files, ...more });
}

const logged = (folder) => readFile(folder, "log").trim().split("\n").sort();

test("each test runs once and gets its own verdict and log", () => {
  const folder = suite({
    40: "RUN: false\n",
    41: "REQUIRES: nothing\nRUN: false\n",
    70: "ALLOW_RETRIES: 1\nRUN: sh -c 'test -e flag || ! touch flag'\n",
    90: "RUN: seq 100000\n",
    120: "RUN: echo so-far\nRUN: cat /dev/zero > /dev/null\n",
    200: "RUN: sleep 1000\n",
  });
  const { codes, outputs } = withReport(tslit, folder, ["-j3", "--order=lexical", "--timeout=5", "."]);
  const others = {
    "040.test": "FAIL",
    "041.test": "UNSUPPORTED",
    "070.test": "FLAKYPASS",
    "120.test": "TIMEOUT",
    "200.test": "TIMEOUT",
  };
  expect(Object.fromEntries(Object.entries(codes).filter(([, code]) => code !== "PASS"))).toEqual(others);
  const quick = Object.keys(codes).filter((name) => !(name in others) && name !== "090.test");
  expect(logged(folder)).toEqual(quick);
  for (const name of quick) expect(new Set(outputs[name].match(/\d+\.test/g))).toEqual(new Set([name]));
  expect(outputs["090.test"]).toContain("| 100000\n");
  expect(outputs["120.test"]).toMatch(/^[^#]*# RUN: at line 1\necho so-far/);
});

test("tests that were sent with a slow one go to another worker", () => {
  const waits = "RUN: sh -c 'until grep -q 101.test log; do sleep 0.02; done'\n";
  expect(tslit(suite({ 100: waits }), ["-j2", "--order=lexical", "--timeout=100", "."]).status).toBe(0);
});

test("no more run at once than -j allows", () => {
  const counts = "RUN: touch running/%basename_t && sleep 0.01 && ls running > %t && rm running/%basename_t\n";
  const folder = suite(Array.from({ length: 100 }, () => counts));
  fs.mkdirSync(path.join(folder, "running"));
  const { report } = withReport(tslit, folder, ["-j3", "."]);
  const seen = fs
    .readdirSync(path.join(folder, "Output"))
    .map((name) => readFile(folder, `Output/${name}`).trim().split("\n").length);
  expect([seen.length, Math.max(...seen) <= 3]).toEqual([100, true]);
  expect(report.tests.filter((test) => test.tslit.worker > 2)).toEqual([]);
});

test("a signal keeps every pass, also those that the main thread had not yet heard of", async () => {
  const hangs = (file) => `RUN: sh -c 'echo $$ > ${file}; sleep 1000'\n`;
  const folder = suite({ 100: hangs("first"), 150: hangs("second") });
  const run = start(folder, ["-j2", "--order=lexical", "-o", "out.json", "."]);
  await Promise.all(["first", "second"].map((file) => pidIn(path.join(folder, file))));
  run.child.kill("SIGINT");
  expect(await run.ended).toBe(130);
  expect(JSON.parse(readFile(folder, "out.json")).tests.map((test) => `${test.code} ${test.name}`)).toEqual(
    logged(folder).map((name) => `PASS s :: ${name}`),
  );
});

describe("at -j1", () => {
  const SERIAL = ["-j1", "--order=lexical"];

  test("tests run and are reported in order, those that run nothing too", () => {
    const skipped = "REQUIRES: nothing\nRUN: false\n";
    const folder = suite({ 50: skipped, 51: skipped, 120: "no RUN line\n", 200: skipped });
    const { stdout } = tslit(folder, [...SERIAL, "."]);
    expect(stdout.match(/\d+\.test(?= \()/g)).toEqual(Array.from({ length: 300 }, (_, index) => nameOf(index)));
    expect(readFile(folder, "log").trim().split("\n")).toEqual(logged(folder));
  });

  test("a test that an earlier one rewrites runs once, with its new text", () => {
    const rewritten = [151, 161, 171].map(nameOf);
    const folder = suite(
      {
        150: "RUN: cp new 151.test\n",
        151: "RUN: echo old >> log\n",
        160: "RUN: cp new 161.test\n",
        161: "REQUIRES: nothing\nRUN: false\n",
        170: "RUN: cp new 171.test\n",
        171: "no RUN line\n",
      },
      { new: "RUN: echo new-%basename_t >> log\n" },
    );
    const { status, stdout } = tslit(folder, [...SERIAL, "."]);
    expect([status, stdout.match(/^PASS/gm).length]).toEqual([0, 300]);
    expect(logged(folder).filter((line) => !/^\d/.test(line))).toEqual(rewritten.map((name) => `new-${name}`));
  });

  test.each([
    ["a failure", "RUN: false\n", []],
    ["a malformed test", "no RUN line\n", []],
    ["an unexpected pass", "XFAIL: *\nRUN: true\n", []],
    ["a pass that --xfail names", "RUN: true\n", ["--xfail=150.test"]],
    ["a finding of lint", "RUN: true\nRUN : false\n", []],
  ])("nothing starts after %s that reaches --max-failures, and no old file is removed", (_, text, args) => {
    const folder = suite({ 150: text }, { "Output/149.test.tmp": "", "Output/151.test.tmp": "" });
    expect(tslit(folder, [...SERIAL, "--max-failures=1", ...args, "."]).status).toBe(1);
    expect(logged(folder).at(-1)).toBe("149.test");
    expect(fs.readdirSync(path.join(folder, "Output"))).toEqual([".cut-off-tests.txt", "151.test.tmp"]);
  });
});

test("a group's limit holds among quick tests of two formats, and events never show more running than -j", () => {
  const alone = "RUN: mkdir %S/lock && echo %basename_t >> ../log && rm -r %S/lock\n";
  const grouped = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`g/g${nameOf(index)}`, alone]));
  const folder = suite([], {
    ...grouped,
    "g/lit.local.cfg.ts": `export default (config, lit) => { lit.parallelismGroups.g = 1; config.parallelismGroup = "g"; };`,
    "own/lit.local.cfg.ts": `export default { testFormat: { name: "Own", run: () => ({ code: "PASS" }) } };`,
    "own/a.test": "",
    "count.mjs": `let now = 0, most = 0;
      export default ({ type }) => {
        if (type === "test-start") most = Math.max(most, ++now);
        if (type === "test-end") now--;
        if (type === "run-end") console.log("most", most, "left", now);
      };`,
  });
  const { status, stdout } = tslit(folder, ["-j3", "--shuffle", "--seed=1", "--reporter=count.mjs", "."]);
  expect([status, logged(folder).length]).toEqual([0, 400]);
  expect(stdout).toContain("most 3 left 0");
});

test("a user's format that runs ahead is called early, but its programs keep to -j and to the order", () => {
  const format = `import { runProgram, runsAhead } from "tslit";
    let unfinished = 0, most = 0;
    const run = runsAhead(async (test, { signal, environment }, turn) => {
      most = Math.max(most, ++unfinished);
      const argv = ["sh", "-c", "mkdir lock && echo $0 >> log && rmdir lock", test.pathInSuite];
      const { ending } = await runProgram({ argv, cwd: test.execDirectory, env: environment(test) }, { signal: AbortSignal.any([signal]), turn });
      unfinished--;
      return { code: ending.exitCode === 0 ? "PASS" : "FAIL", output: String(most) };
    });
    export default { name: "s", suffixes: [".test"], testFormat: { name: "Own", run } };`;
  const folder = project({ "lit.cfg.ts": format, "a.test": "", "b.test": "", "c.test": "", "d.test": "" });
  const { status, outputs } = withReport(tslit, folder, ["-j1", "--order=lexical", "."]);
  expect([status, readFile(folder, "log")]).toEqual([0, "a.test\nb.test\nc.test\nd.test\n"]);
  expect(Number(outputs["d.test"])).toBeGreaterThan(1);
});

test.each(["context.signal", "AbortSignal.any([context.signal])"])(
  "a format that runs ahead without the turn, and hands on %s, keeps to -j and to time limits",
  (signal) => {
    const format = `import { runProgram, runsAhead } from "tslit";
      const run = runsAhead(async (test, context) => {
        const program = { argv: ["sh", test.sourcePath], cwd: test.execDirectory, env: context.environment(test) };
        const { ending, stderr } = await runProgram(program, { signal: ${signal} });
        return { code: ending.kind === "exited" && ending.exitCode === 0 ? "PASS" : "FAIL", output: stderr };
      });
      export default { name: "s", suffixes: [".sh"], testFormat: { name: "Own", run } };`;
    const alone = "mkdir lock && sleep 0.05 && rmdir lock";
    const folder = project({
      "lit.cfg.ts": format,
      ...Object.fromEntries([..."abcd"].map((name) => [`${name}.sh`, alone])),
      "slow/lit.local.cfg.ts": "export default { timeout: 0.2 };",
      "slow/hangs.sh": "sleep 1000",
    });
    expect(Object.values(withReport(tslit, folder, ["-j1", "."]).codes).join(" ")).toBe("PASS PASS PASS PASS TIMEOUT");
  },
);

/** Each thread is held up, as it loads, for longer than a test may take. So are the threads that those start. */
const slowWorkers = `const threads = require("node:worker_threads");
  threads.Worker = class extends threads.Worker {
    constructor(file, options) {
      const wait = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3000);";
      const [self, entry] = [__filename, file].map((name) => "require(" + JSON.stringify(name) + ");");
      super(wait + self + entry, { ...options, eval: true });
    }
  };`;

test("the wait for a worker is not a test's time", () => {
  const own = `import { runShTest } from "tslit";
    export default { testFormat: { name: "Own", run: async (...args) => (await runShTest(...args)).outcome } };`;
  const folder = project({
    "lit.cfg.ts": config(),
    "slow.cjs": slowWorkers,
    "a.test": "RUN: echo\n",
    "own/lit.local.cfg.ts": own,
    "own/b.test": "RUN: echo\n",
  });
  const { codes } = withReport(tslit, folder, ["-j2", "--timeout=2", "."], { env: { NODE_OPTIONS: "-r ./slow.cjs" } });
  expect(codes).toEqual({ "a.test": "PASS", "own/b.test": "PASS" });
});

test("nor is the start of the execa launcher's threads", () => {
  const folder = project({ "lit.cfg.ts": config(), "slow.cjs": slowWorkers, "a.test": "RUN: sh -c : | sh -c :\n" });
  const env = { NODE_OPTIONS: "-r ./slow.cjs", TSLIT_LAUNCHER: "execa" };
  expect(withReport(tslit, folder, ["--timeout=2", "."], { env }).codes).toEqual({ "a.test": "PASS" });
});

test("nor is the wait for the worker of a GoogleTest batch", () => {
  // The one worker that is ready is kept busy, so the third case waits for most of its limit.
  const program = `#!/bin/sh
    test "$1" = --gtest_list_tests && exec printf 'S.\\n  a\\n  b\\n  c\\n'
    name=$(echo "$GTEST_FILTER $*" | sed 's/.*S\\.\\(.\\).*/\\1/')
    sleep 1.2
    echo '{"testsuites":[{"name":"S","testsuite":[{"name":"'$name'","result":"COMPLETED"}]}]}' > "\${GTEST_OUTPUT#json:}"`;
  const folder = project({
    "lit.cfg.ts": config('testFormat: "GoogleTest", suffixes: ["Tests"]'),
    "slow.cjs": slowWorkers,
    UnitTests: program,
  });
  const { codes } = withReport(tslit, folder, ["-j3", "--timeout=3", "."], { env: { NODE_OPTIONS: "-r ./slow.cjs" } });
  expect(Object.values(codes)).toEqual(["PASS", "PASS", "PASS"]);
});

test("nor is that of a second run() at once", () => {
  const folder = project({
    "lit.cfg.ts": config(),
    "slow.cjs": slowWorkers,
    "a.test": "RUN: echo\n",
    "main.cjs": `const { run } = require(${JSON.stringify(path.join(TSLIT_DIST_DIRECTORY, "index.cjs"))});
      Promise.all([1, 2].map(() => run({ paths: ["."], timeout: 2 }))).then((reports) =>
        console.log(reports.map(({ results }) => results[0].code.name).join()));`,
  });
  expect(execute(folder, [process.execPath, "-r", "./slow.cjs", "main.cjs"]).stdout).toBe("PASS,PASS\n");
});
