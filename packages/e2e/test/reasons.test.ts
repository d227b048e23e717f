import { bin, config, execute, project, tslit } from "../support/project.ts";

const local = (fields) => `import * as formats from "tslit"; export default { ${fields} };`;
const folder = project({
  "lit.cfg.ts": config(),
  "check.test": "RUN: echo hello | FileCheck %s\n\nCHECK: goodbye\n",
  "command.test": "RUN: true\nRUN: sh -c 'exit 3'\n",
  "empty.test": "\n",
  "pass.test": "RUN: true\n",
  "xpass.test": "RUN: true\nXFAIL: false\nXFAIL: *\n",
  "each/lit.local.cfg.ts": local(`testFormat: formats.oneCommandPerFile({ command: "cat" })`),
  "each/noisy.test": "first\nsecond\n",
  "programs/lit.local.cfg.ts": local("testFormat: formats.executableTest()"),
  "programs/quits.test": "#!/bin/sh\necho starting; echo 'no licence' >&2; exit 4\n",
  "own/lit.local.cfg.ts": local(`testFormat: { name: "Own", run(test) {
    if (test.name.includes("throws")) throw new RangeError("too far");
    return { code: "PASS", subResults: { one: { code: "PASS" }, two: { code: "FAIL", output: "off by one" } } };
  } }`),
  "own/parts.test": "",
  "own/throws.test": "",
  "slow/lit.local.cfg.ts": local("timeout: 0.3"),
  "slow/hangs.test": "RUN: sleep 600\n",
});

let log;
beforeAll(() => (log = execute(folder, ["sh", "-c", '"$@" . 2>&1', "sh", process.execPath, bin("tslit")]).stdout));

test.each([
  ["FAIL", "check.test", /^3: .*expected string not found in input \(\w+\)\n {4}- goodbye\n {4}\+ hello$/],
  ["FAIL", "command.test", /^2: .*\b3\b/],
  ["UNRESOLVED", "empty.test", /^1: Test has no 'RUN:' line/],
  ["XPASS", "xpass.test", /^3: the test passed, but/],
  ["TIMEOUT", "slow/hangs.test", /^1: .*timeout of 0.3 seconds.*sleep 600/],
  ["FAIL", "each/noisy.test", /^1: the command must print nothing\n {4}first\n {4}second$/],
  ["FAIL", "programs/quits.test", /^1: the program exited with status 4\n {4}no licence$/],
  ["FAIL", "own/parts.test", /^1: its part 'two' failed[:\s]+off by one$/],
  ["UNRESOLVED", "own/throws.test", /^1: .*RangeError: too far/],
])("with no option, %s for %s says where and why", (code, file, reason) => {
  const lines = new RegExp(`^${code}: s :: ${file} \\(\\d+ of 10\\)\\n {2}${file}:(.*(?:\\n {4}.*)*)`, "m").exec(log);
  expect(lines?.[1] ?? log).toMatch(reason);
});

test("a pass has none, and -v shows the log in its place", () => {
  expect(log).not.toContain("  pass.test");
  expect(tslit(folder, ["-v", "command.test"]).stderr).not.toContain("command.test:2: ");
});

test("stdout stays as lit's is, for the tools that read it", () => {
  const { stdout, stderr } = tslit(folder, ["-q", "command.test"]);
  expect(stdout).toContain("FAIL: s :: command.test (1 of 1)\n********************\nFailed Tests");
  expect(stderr).toMatch(/^ {2}command.test:2: /);
});

test("in a pipe that takes both streams, each stays under its result line even if the reader falls behind", () => {
  const names = Array.from({ length: 600 }, (_, index) => `${index}.test`);
  const many = project({
    "lit.cfg.ts": local(`name: "s", suffixes: [".test"],
      testFormat: { name: "Own", run: (test) => ({ code: "FAIL", output: "x".repeat(parseInt(test.pathInSuite) % 300 + 1) }) }`),
    ...Object.fromEntries(names.map((name) => [name, ""])),
  });
  const pipeline = '"$@" -o done.json . 2>&1 | { until [ -e done.json ]; do sleep 0.05; done; cat; }';
  const { stdout } = execute(many, ["sh", "-c", pipeline, "sh", process.execPath, bin("tslit")], { timeout: 100_000 });
  expect(stdout.match(/^FAIL: s :: (\S+) .*\n {2}\1:1: x+$/gm)).toHaveLength(names.length);
});
