import fs from "node:fs";
import path from "node:path";
import { execute, project, tslit, writeFiles } from "../../support/project.ts";
import { run, SLOW_START, suite } from "../../support/warm.ts";

const MAIN = "int main(void) {}";
const times = (count, line) => `RUN: ${line}\n`.repeat(count);

test("auto picks a program that is slow to start and often launched, beside those that are named", () => {
  const programs = { slow: SLOW_START + MAIN, rare: SLOW_START + MAIN, named: MAIN };
  const script = `${times(5, "slow")}RUN: rare && named\nRUN: cp bin/slow bin/made\n${times(3, "made")}`;
  const { status, warm, reasons } = run(suite(programs, { "a.test": script }), ["--warm=auto,named"]);
  expect([status, warm]).toEqual([0, { slow: 4, named: 1 }]);
  expect(reasons).toMatchObject({ rare: "it had not yet been launched often", made: expect.any(String) });
});

test("auto remembers such a program, and a later run launches it warm from the start", () => {
  const tests = Array.from({ length: 10 }, (_, index) => [`${index}.test`, "RUN: slow\n"]);
  const folder = suite({ slow: SLOW_START + MAIN }, Object.fromEntries(tests));
  expect([1, 2].map(() => run(folder, ["--warm=auto"]).warm.slow)).toEqual([9, 10]);
});

test("a config may name programs, and the command line overrules it", () => {
  const folder = suite({ one: MAIN, two: MAIN }, { "a.test": "RUN: one && two\n" }, 'warm: ["one"]');
  expect(run(folder, []).warm).toEqual({ one: 1 });
  expect(run(folder, [`--warm=${folder}/bin/two`]).warm).toEqual({ two: 1 });
  expect(run(folder, ["--warm=none"]).stdout).not.toMatch(/warm/i);
  expect(tslit(folder, ["--warm=one,", "."])).toMatchObject({ status: 2, stderr: expect.stringContaining("'one,'") });
});

test("it works with a Python config", () => {
  const folder = suite({ one: MAIN, two: MAIN }, { "a.test": "RUN: one && two\n" });
  fs.rmSync(path.join(folder, "lit.cfg.ts"));
  const text = 'import lit.formats\nconfig.test_format = lit.formats.ShTest()\nconfig.suffixes = [".test"]\n';
  writeFiles(folder, { "lit.cfg.py": `${text}config.warm = ["one"]\n` });
  expect(run(folder, []).warm).toEqual({ one: 1 });
  expect(run(folder, ["--warm=two"]).warm).toEqual({ two: 1 });
});

test("it serves the command of oneCommandPerFile", () => {
  const folder = suite({ tool: MAIN }, { "a.txt": "", "b.txt": "" });
  const format = 'oneCommandPerFile({ command: "tool", pattern: /txt$/ })';
  writeFiles(folder, {
    "lit.cfg.ts": `import { oneCommandPerFile } from "tslit"; export default { testFormat: ${format} };`,
  });
  expect(run(folder, ["--warm=tool"])).toMatchObject({ status: 0, warm: { tool: 2 } });
});

test("tests are updated from cold runs only", () => {
  const folder = suite({ tool: MAIN }, { "a.test": "RUN: tool\n" });
  expect(run(folder, ["--warm=tool", "--update-tests"]).reasons).toEqual({ tool: "--update-tests is on" });
});

test("only -v says why a program did not run warm", () => {
  const folder = suite({}, { "bin/script": "#!/bin/sh\n", "a.test": "RUN: script\n" });
  const { stdout } = tslit(folder, ["--path=bin", "--warm=script", "."]);
  expect(stdout).toMatch(/\nRan warm: nothing \(-v says why\)\n$/);
});

test.each([
  ["no compiler", { PATH: "/nowhere" }, "they need a C compiler"],
  ["a compiler that fails", { CC: "cc --no-such-option" }, "cc could not compile their native part: .*no-such-option"],
  ["the other launcher", { TSLIT_LAUNCHER: "execa" }, "TSLIT_LAUNCHER is execa"],
])("with %s the tests run cold, and one note says why", (_what, env, reason) => {
  const folder = suite({ tool: MAIN }, { "a.test": "RUN: tool\n", "b.test": "RUN: tool\n" });
  const { status, stderr } = run(folder, ["--warm=tool"], { env: { ...env, TSLIT_CACHE_DIR: project() } });
  expect(status).toBe(0);
  expect(stderr).toMatch(new RegExp(`^tslit: note: warm launches have no effect here.*${reason}.*\n$`));
});

test("neither a sanitizer in CC nor a damaged file spoils the native part", () => {
  const folder = suite({ tool: MAIN }, { "a.test": "RUN: tool\n" });
  const env = { CC: "cc -fsanitize=address", TSLIT_CACHE_DIR: project() };
  const expected = { status: 0, stderr: "", warm: { tool: 1 } };
  expect(run(folder, ["--warm=tool"], { env })).toMatchObject(expected);
  const native = fs.readdirSync(env.TSLIT_CACHE_DIR).find((name) => name.startsWith("warm-"));
  fs.truncateSync(path.join(env.TSLIT_CACHE_DIR, native, "client.so"), 4096);
  expect(run(folder, ["--warm=tool"], { env })).toMatchObject(expected);
});

test("the native part compiles without a warning", () => {
  const folder = suite({ tool: MAIN }, { "a.test": "RUN: tool\n" });
  const env = { CC: "cc -Wall -Wextra -Wformat=2 -Werror -D_FORTIFY_SOURCE=2", TSLIT_CACHE_DIR: project() };
  expect(run(folder, ["--warm=tool"], { env })).toMatchObject({ stderr: "", warm: { tool: 1 } });
});

test("where tslit is itself being traced, programs run cold", () => {
  const folder = suite({ tool: MAIN }, { "a.test": "RUN: tool\n" });
  const command = [
    process.execPath,
    path.join(TSLIT_DIST_DIRECTORY, "bin/tslit.cjs"),
    "-v",
    "--path=bin",
    "--warm=tool",
    ".",
  ];
  const { status, stdout } = execute(folder, ["strace", "-f", "-o", "/dev/null", "-e", "trace=none", ...command]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("does not let tslit watch a program start")]);
});

test("a long run without the option says so if it would gain, and a short one does not", () => {
  const slow = `__attribute__((constructor)) void dawdle(void) { usleep(200000); } ${MAIN}`;
  const folder = suite({ slow }, { "a.test": times(27, "slow"), "b.test": times(2, "slow") });
  expect(run(folder, ["--filter=a.test"]).stderr).toBe(
    "tslit: note: much of this run went to starting slow; --warm=auto would make it faster\n",
  );
  expect(run(folder, ["--filter=b.test"]).stderr).toBe("");
});
