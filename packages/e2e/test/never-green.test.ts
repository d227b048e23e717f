// Runs in which every test has a result that is no failure, and something still went wrong.
import fs from "node:fs";
import path from "node:path";
import { bin, config, execute, project, tslit, withReport } from "../support/project.ts";

const withFormat = (members) =>
  project({
    "lit.cfg.ts": `import fs from "node:fs/promises";
      export default { name: "s", suffixes: [".test"], testFormat: { name: "Own", ${members} } };`,
    "a.test": "",
  });

test.each([
  ["a rejected promise", `Promise.reject(new Error("left behind"))`],
  ["a timer that throws", `setTimeout(() => { throw new Error("left behind"); }, 20)`],
  ["a read that fails", `fs.readFile("/left behind")`],
])("a format that leaves %s behind ends the run with status 2, and a merge refuses its results", (_, slip) => {
  const folder = withFormat(`run() { ${slip}; return { code: "PASS" }; }`);
  const { status, stderr } = tslit(folder, ["-o", "r.json", "."]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("left behind")]);
  expect(execute(folder, [process.execPath, bin("tslit-results"), "merge", "r.json"]).status).toBe(2);
});

test("a format that throws after its last report fails the run", () => {
  const runBatch = `async runBatch([test], { report }) { report(test, { code: "PASS" }); throw new Error("late"); }`;
  const { status, codes } = withReport(tslit, withFormat(`batch: (all) => [all], ${runBatch}`), ["."]);
  expect([status, codes]).toEqual([1, { "a.test": "UNRESOLVED" }]);
});

test.each([
  ["--max-time cuts the run", "RUN: sleep 1000\n", ["--max-time=0.2"], "--max-time left 1 test(s) without a verdict"],
  ["a missing program satisfies XFAIL", "XFAIL: *\nRUN: no-such-program\n", [], "no-such-program"],
])("when %s the run fails", (_, text, args, message) => {
  const folder = project({ "lit.cfg.ts": config(), "a.test": text });
  expect(tslit(folder, [...args, "."])).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

test.each(["lit.cfg.ts", "other/lit.cfg.ts"])("a suite with no tests beside or below %s is an error", (file) => {
  const files = { [file]: config(), "other/a.test": "RUN: true\n", "typo/lit.cfg.ts": config(), "typo/a.tset": "" };
  const folder = project(files);
  expect(tslit(folder, ["."])).toMatchObject({ status: 2, stderr: expect.stringContaining("contained no tests") });
  expect(tslit(folder, ["--allow-empty-runs", "."]).status).toBe(0);
});

test("the cause of a failed `not --status` is the status, and -u names a signal", () => {
  const folder = project({
    "lit.cfg.ts": config(),
    "a.test": "RUN: not --status=2 sh -c 'echo error: usage >&2; exit 1'\n",
    "b.test": "RUN: not --status=2 sh -c 'kill -FPE $$' | FileCheck %s\nCHECK: a\n",
  });
  const { stderr, stdout } = tslit(folder, ["-u", "."]);
  expect(stderr).toMatch(/1 x .*but status 2 was expected/);
  expect(stdout + stderr).toMatch(/not updated: .*SIGFPE/);
});

test.each(["--no-execute", "--no-execute --update-tests", "--lint", "--show-tests", "--show-used-features"])(
  "%s changes no file",
  (args) => {
    const files = { "a.test": "RUN: cat %t\n", "Output/a.test.tmp": "kept", "sub/b.test": "RUN: cat %t\n" };
    const folder = project({ "lit.cfg.ts": config(), ...files });
    const before = fs.readdirSync(folder, { recursive: true });
    expect(tslit(folder, [...args.split(" "), "."]).status).toBe(0);
    expect(fs.readdirSync(folder, { recursive: true })).toEqual(before);
    expect(fs.readFileSync(path.join(folder, "Output/a.test.tmp"), "utf8")).toBe("kept");
  },
);

// Each of these has a unit test too. Here they are as a user meets them.
test.each([
  // Where there is no such signal, `kill` itself fails.
  ["a real-time signal under execa", { "a.test": "RUN: sh -c 'kill -34 $$'\n" }, { TSLIT_LAUNCHER: "execa" }],
  ["an empty program under execa", { "a.test": "RUN: touch %t; chmod +x %t; %t\n" }, { TSLIT_LAUNCHER: "execa" }],
  ["the user's own count", { "a.test": "RUN: echo a | count 1\n", "bin/count": "#!/bin/sh\nexit 3\n" }, {}],
  ["a RUN line after a CR", { "a.test": "RUN: true \rRUN: false\r" }, {}],
  [
    "a CHECK line after a CR",
    { "a.test": "RUN: echo a | FileCheck %s.check\n", "a.test.check": "CHECK: a\rCHECK: b\r" },
    {},
  ],
])("%s fails its test", (_, files, env) => {
  const { codes } = withReport(tslit, project({ "lit.cfg.ts": config(), ...files }), ["--path=bin", "."], { env });
  expect(codes).toEqual({ "a.test": "FAIL" });
});

test("--shard=auto refuses a job of a GitLab matrix", () => {
  const env = { CI_NODE_INDEX: "1", CI_NODE_TOTAL: "2", CI_JOB_NAME: "test: [linux]" };
  const { status, stderr } = tslit(project({ "lit.cfg.ts": config(), "a.test": "RUN: :\n" }), ["--shard=auto", "."], {
    env,
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining("matrix")]);
});

test.each([
  ["a class of Perl's", "RUN: echo 3 errors | FileCheck %s\nCHECK-NOT: {{\\d+}} errors\n", "a.test:2: "],
  ["an implicit check", "RUN: echo a | FileCheck %s --implicit-check-not='{{b'\nCHECK: a\n", "cannot parse"],
  ["a literal $?", "RUN: echo $? | not grep 1\n", "'$?'"],
  ["an undefined name", "RUN: not ls %{nothing}\n", "'%{nothing}'"],
  ["a directive in a part", "RUN: split-file %s %t\n#--- data\nUNSUPPORTED: true\n", "'END.'"],
])("--lint finds %s", (_, text, message) => {
  const { status, stdout } = tslit(project({ "lit.cfg.ts": config(), "a.test": text }), ["--lint", "."]);
  expect([status, stdout]).toEqual([1, expect.stringContaining(message)]);
});
