// Runs the same suite under tslit and lit 22 with each option that picks, orders or runs tests.
import fs from "node:fs";
import path from "node:path";
import { OPTIONS } from "../../cli/src/options/table/index.ts";
import { execute, lit, project, readFile, tslit } from "../support/project.ts";

const configs = (prefix, name) => ({
  [`t/${prefix}.cfg.py`]: `import lit.formats
config.name = "${name}"
config.test_format = lit.formats.ShTest()
config.suffixes = [".test"]
config.available_features.add("mode-" + lit_config.params.get("mode", "none"))
lit_config.parallelism_groups["one"] = 1
`,
  [`t/${prefix}.cfg.ts`]: `export default (config, lit) => {
  Object.assign(config, { name: "${name}", testFormat: "ShTest", suffixes: [".test"] });
  config.availableFeatures.add("mode-" + (lit.params.mode ?? "none"));
  lit.parallelismGroups.one = 1;
};`,
});
const LOCKS = "RUN: mkdir lock && sleep 0.1 && rmdir lock\n";
const FILES = {
  ...configs("lit", "s"),
  ...configs("other", "other"),
  "t/.lit_test_times.txt": "3.0e+00 xfail.test\n-1.0e-01 sub/Pass.test\n2.0e+00 mode.test\n-2.0e+00 fail.test\n",
  "t/fail.test": "RUN: false\n",
  "t/flaky.test": "RUN: sh -c 'test -e flag || ! touch flag'\n",
  "t/mode.test": "REQUIRES: mode-fast || mode-\nRUN: true\n",
  "t/sub/Pass.test": "RUN: true\n",
  "t/tool.test": "RUN: own-tool\n",
  "t/xfail.test": "XFAIL: *\nRUN: false\n",
  "bin/own-tool": "#!/bin/sh\n",
  "args.rsp": "--filter\nfail\n@more.rsp\n",
  "more.rsp": "--filter-out=xfail\n",
};

function outcome(runner, args, env, extraFiles) {
  const folder = project({ ...FILES, ...extraFiles });
  const { status, stdout } = runner(folder, args.split(" "), { env });
  const times = readFile(folder, "t/.lit_test_times.txt")
    .replace(/^(-?)\S+/gm, "$1")
    .split("\n")
    .sort();
  return { status, stdout: stdout.replaceAll(folder, "").replace(/Time: .*/, ""), times };
}

test.each(
  [
    ["t"],
    ["--order=lexical t"],
    ["--order smart t/sub t/fail.test"],
    ["--filter=PASS t"],
    ["--filter=(?i)\\As.::.(?P<first>f) t"],
    ["--filter-out ^s.::.f t"],
    ["--filter=nothing t"],
    ["--filter=nothing --allow-empty-runs t"],
    // tslit would also run a test that the history does not know, so the filter leaves those out.
    ["--filter-failed --filter-out=flaky|tool t"],
    ["--xfail=fail.test;flaky.test t"],
    ["--xfail=fail.test --xfail-not=xfail.test;fail.test t"],
    ["--exclude-xfail --xfail=fail.test t"],
    ["--max-tests=3 t"],
    // lit may finish another test before it stops, unless that one is slow.
    ["--max-failures=1 t", {}, { "t/sub/Pass.test": "RUN: sleep 20\n" }],
    ["--max-retries-per-test=2 t"],
    ["--ignore-fail t"],
    ["--skip-test-time-recording t"],
    ["--path=bin t"],
    ["-Dmode=fast t"],
    ["--param mode t"],
    ["--config-prefix=other t"],
    ["--num-shards=1 --run-shard=1 t"],
    ["--num-shards=2 --run-shard=2 --order=lexical t"],
    ["--show-tests t"],
    ["--show-suites t"],
    ["--show-used-features t"],
    ["@args.rsp t"],
    ["--filter-o=fail --max-te 2 --ord lexical t"],
    ["t", { LIT_FILTER: "fail", LIT_FILTER_OUT: "xfail" }],
    ["t", { LIT_XFAIL: "s :: fail.test", LIT_XFAIL_NOT: "xfail.test" }],
    ["--filter=fail t", { LIT_OPTS: "--filter 'mode|tool' -D mode=fast" }],
    ["--order=lexical t", { LIT_NUM_SHARDS: "3", LIT_RUN_SHARD: "1" }],
    ["--timeout=2 t/hangs.test", {}, { "t/hangs.test": "RUN: sleep 100\n" }],
    // Without --ignore-fail, tslit fails a run that is cut short.
    ["--max-time=2 --ignore-fail t/hangs.test", {}, { "t/hangs.test": "RUN: sleep 8\n" }],
    [
      "--per-test-coverage t/env.test",
      {},
      { "t/env.test": "RUN: printenv LLVM_PROFILE_FILE | grep env.test.*profraw\n" },
    ],
    [
      "--vg --vg-leak --vg-arg=--error-exitcode=7 t/vg.test",
      {},
      { "t/vg.test": "REQUIRES: valgrind && vg_leak\nRUN: true\n" },
    ],
    ["-j0 t"],
    ["--run-shard=1 t"],
    ["--time-tests --skip-test-time-recording t"],
    ["--no-such-option t"],
    ["missing"],
  ].map(([args, env = {}, files = {}]) => [args, env, files]),
)("%s %j", (args, env, files) => {
  const withOneWorker = { LIT_MAX_WORKERS: "1", ...env };
  expect(outcome(tslit, args, withOneWorker, files)).toEqual(outcome(lit, args, withOneWorker, files));
});

test.each([["--no-execute"], ["--shuffle"], ["--order=random"], ["-i"], ["--debug"]])(
  "%s gives the same summary",
  (option) => {
    const summary = (runner) => outcome(runner, `-j1 ${option} t`).stdout.replace(/^[^]*Total/, "");
    expect(summary(tslit)).toBe(summary(lit));
  },
);

test("a parallelism group keeps its tests apart", () => {
  const files = {
    "t/g/lit.local.cfg.py": 'config.parallelism_group = "one"',
    "t/g/lit.local.cfg.ts": 'export default { parallelismGroup: "one" };',
    ...Object.fromEntries([1, 2, 3, 4].map((index) => [`t/g/${index}.test`, LOCKS])),
  };
  expect([tslit, lit].map((runner) => outcome(runner, "-svj4 t/g", {}, files).status)).toEqual([0, 0]);
});

test("valgrind's findings fail a test", () => {
  const folder = project({
    ...FILES,
    "t/leak.test": "RUN: %S/leak\n",
    "leak.c": "#include <stdlib.h>\nint main(void) { return !malloc(8); }",
  });
  expect(execute(folder, ["cc", "-o", "t/leak", "leak.c"]).status).toBe(0);
  const statuses = (runner) =>
    [["--vg"], ["--vg", "--vg-leak"]].map((args) => runner(folder, [...args, "t/leak.test"]).status);
  expect(statuses(tslit)).toEqual([0, 1]);
});

test("tests get the environment that lit gives them", () => {
  const variables = (runner) => {
    const folder = project({ ...FILES, "t/env.test": "RUN: printenv > env.txt\n" });
    runner(folder, ["t/env.test"], { env: { SECRET: "1", ASAN_OPTIONS: "a=1", TERM: "vt100", LD_PRELOAD: "" } });
    const lines = fs.readFileSync(path.join(folder, "t/env.txt"), "utf8").split("\n");
    return lines
      .filter((line) => !/^(PYTHON)?PATH=/.test(line))
      .map((line) => line.replace(/lit-tmp-.*/, ""))
      .sort();
  };
  expect(variables(tslit)).toEqual(variables(lit));
});

test("every option in lit's help is in the table", () => {
  const names = Object.values(OPTIONS).flatMap((option) => option.names);
  const lits = lit(".", ["--help"]).stdout.match(/(?<=^ {2}(?:-\S+(?: \S+)?, )*)--?[\w-]+/gm);
  expect(lits.length).toBeGreaterThan(60);
  expect(lits.filter((name) => !names.includes(name))).toEqual([]);
});
