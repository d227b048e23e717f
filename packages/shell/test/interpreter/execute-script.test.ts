import fs from "node:fs";
import { runHere } from "../../support/scripts.ts";

const FALSE = "not :";

test.each([
  [`echo a ; ${FALSE} || echo b && echo c`, 0, "a\nb\nc\n"],
  [`: || echo a && ${FALSE}`, 1, ""],
  [[FALSE, "echo a"], 1, ""],
  [["", "! ! :", "not not :"], 0, ""],
  ["count | count 1 | cat", 1, ""],
  ["not missing || echo a", 127, ""],
  ["not not --crash missing 2>&1", 0, "error: unable to find `missing' in PATH: No such file or directory\n"],
  ["echo a > f ; echo b >> f ; cat < f", 0, "a\nb\n"],
  ["not count 1 2>&1 > f | cat - f", 0, "Expected 1 lines, got 0.\n"],
  ["not count 1 > f 2>&1 ; cat f", 0, "Expected 1 lines, got 0.\n"],
  ["not count 1 >& f ; cat f", 0, "Expected 1 lines, got 0.\n"],
  ["echo a >&2 | count 0 && not cat 2", 0, ""],
  ["echo a 2> f 1>&2 ; echo b >&1 ; cat f", 0, "b\na\n"],
  ["echo a 1>&2 2> f ; cat f", 0, ""],
  ["not count 1 |& cat", 0, "Expected 1 lines, got 0.\n"],
  ["not count 1 > f |& count 0 && cat f", 0, "Expected 1 lines, got 0.\n"],
  ["echo a 1> f ; echo b 1>> f ; echo c &>> f ; cat 0< f", 0, "a\nb\nc\n"],
  ["echo a > /dev/stdout | cat /dev/stdin", 0, "a\n"],
  ["echo a 3> f", 127, ""],
  ["env -i A=1 B=2 env -u A | cat", 0, "B=2\n"],
  ["A=1 not not env -u PATH -u HOME", 0, "A=1\n"],
  ["export A=1 | : ; export B=2 ; env -u PATH -u HOME", 0, "B=2\n"],
  ["env A=1 cd .", 127, ""],
  ["mkdir d ; pushd d ; echo a > f ; popd ; cat d/f ; popd", 127, "a\n"],
  [["echo -n 'a *' > f", ["echo x", { contentsOf: ["f"] }]], 0, "xa *\n"],
  [[["echo ", { contentsOf: ["none"] }]], 127, ""],
])("%j gives %d", async (lines, status, stdout) => {
  expect(await runHere(lines)).toMatchObject({ status, stdout, programs: [] });
});

test("without pipefail only the last command counts", async () => {
  expect((await runHere("count 1 | cat", { pipefail: false })).status).toBe(0);
});

test("the log shows each command, its output and why it failed", async () => {
  const { transcript, ending } = await runHere(["", "echo 'a b'", "! cat f > g | count 0"], { files: { f: "x\n" } });
  expect(ending).toMatchObject({ kind: "failed", exitCode: 1, line: 3 });
  expect(transcript).toBe(`# RUN: at line 1 has no command after substitutions
# RUN: at line 2
echo 'a b'
# executed command: echo 'a b'
# .---command stdout------------
# | a b
# \`-----------------------------
# RUN: at line 3
! cat f > g | count 0
# executed command: ! cat f
# .---redirected output from 'g'
# | x
# \`-----------------------------
# note: command had no output on stdout or stderr
# error: command failed with exit status: 1
# executed command: count 0
`);
});

test("a syntax error names its place, and nothing runs", async () => {
  const { ending, cwd } = await runHere(["echo > f", "(cd x)"]);
  expect(ending).toMatchObject({ kind: "syntax-error", line: 2, failsInLit: true });
  expect(ending.message).toMatch(/a\.test:2: .*subshells.*executeExternal/);
  expect(fs.readdirSync(cwd)).toEqual([]);
});

test("a subshell that may be skipped is an error only when it is reached", async () => {
  expect((await runHere(": || (a)")).status).toBe(0);
  expect((await runHere(`${FALSE} || (a)`)).status).toBe("syntax-error");
});

test("the ending says what was missing", async () => {
  expect((await runHere("echo | missing")).ending).toMatchObject({ exitCode: 127, failure: { kind: "not-found" } });
  expect((await runHere("not cat < missing")).ending).toMatchObject({ kind: "failed", unresolved: true });
});

test("FileCheck explains itself only when its failure is the script's", async () => {
  const files = { check: "\nCHECK: b\n" };
  const { ending, cwd } = await runHere("echo a | FileCheck check --input-file /dev/stdin", { files });
  expect(ending.failure).toMatchObject({ file: `${cwd}/check`, line: 2 });
  expect((await runHere("echo b | not FileCheck check", { files })).ending).toMatchObject({
    kind: "failed",
    exitCode: 1,
    line: 1,
    failure: { file: "a.test", kind: "exit", message: expect.stringContaining("it succeeded") },
  });
});

test("builtinTools decides which names are ours", async () => {
  const statusOf = async (line, builtinTools) => (await runHere(line, { builtinTools, env: { PATH: "/none" } })).status;
  expect(await statusOf("count 0", "never")).toBe(127);
  expect(await statusOf("/none/not /none/count 1", "auto")).toBe(127);
  expect(await statusOf("/none/not /none/count 1", "always")).toBe(0);
});

test("records each command with what it read", async () => {
  const record = { commands: true };
  const { commands, cwd } = await runHere("echo a | not diff - f", { files: { f: "b\n" }, record });
  const { stdin, files, ...rest } = commands[1];
  expect(rest).toMatchObject({
    line: 1,
    pipeline: commands[0].pipeline,
    argv: ["diff", "-", "f"],
    negated: true,
    exitCode: 1,
  });
  expect([stdin, files[`${cwd}/f`]].map((bytes) => Buffer.from(bytes).toString())).toEqual(["a\n", "b\n"]);
});

test("a long log keeps its head and its tail", async () => {
  const lines = ["echo first", ...Array(14).fill("cat f"), "echo last"];
  const { transcript } = await runHere(lines, { files: { f: "x".repeat(1e6) }, record: {} });
  expect(transcript.length).toBeLessThan(13e6);
  expect(transcript.match(/\| first|of the log were cut|\| last/g)).toEqual([
    "| first",
    "of the log were cut",
    "| last",
  ]);
});
