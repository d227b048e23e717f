import { commandsOfPart } from "../../src/shtest/part/part.ts";

const TEMP = { literal: "/build/Output/a.ll.tmp" };
const PIECES = {
  "%s": { literal: "/src/a.ll" },
  "%S": { literal: "/src" },
  "%t": TEMP,
  "%{readfile:%t.a}": { contentsOf: [TEMP, ".a"] },
};

/** The numbers of the lines that run for the last one. */
function linesFor(lines, options = {}) {
  const commands = lines.map((text, index) => ({
    keyword: "RUN:",
    line: index + 1,
    text: text.split(/(%[sSt]|%\{readfile:.*\})/).map((piece) => PIECES[piece] ?? piece),
  }));
  const place = { source: "/src/a.ll", tempBase: "/build/Output/a.ll", cwd: "/build", isIsolated: false };
  return commandsOfPart(commands, [lines.length], { ...place, ...options }).map(({ line }) => line);
}

const CHECK = "llc < %s | FileCheck %s";

(process.platform === "win32" ? describe.skip : describe)("the part of a test for its last line", () => {
  test.each([
    ["checks of the same source", [CHECK, "not llc -bad %s", "llc %s -o /dev/null", "false", CHECK], [5]],
    ["files that it does not use", ["llc %s -o %t.o", "echo x > %t.a", CHECK], [3]],
    ["another file's writer", ["echo 1 > %t.a", "echo 2 > %t.b", "FileCheck %s < %t.b"], [2, 3]],
    ["checks of a file", ["cc %s -o %t", "llvm-objdump -d %t | FileCheck %s", "tool < %t | count 1", "%t"], [1, 4]],
    ["a check after a cd", ["mkdir %t", "cd %t", CHECK, "llc -O2 %s | FileCheck %s"], [1, 2, 4]],
  ])("leaves out %s", (_, lines, expected) => expect(linesFor(lines)).toEqual(expected));

  test.each([
    ["a chain of files", ["echo 1 > %t.a", "cp %t.a %t.b", "echo 2 >> %t.b", "diff %t.b %s"]],
    ["a folder", ["rm -rf %t && mkdir %t", "split-file %s %t", "echo x > %t/new"]],
    ["a file beside the one named", ["cc -gsplit-dwarf %s -o %t.o", "test -f %t.dwo"]],
    ["a file that another leads to", ["echo x > %t/b.h", "cc %t/a.c | FileCheck %s"]],
    ["an edit by a line that also checks", ["cp %s %t", "tidy --fix %t | FileCheck %s", "cat %t"]],
    ["a file in an option", ["tool %s --log=%t.log | FileCheck %s", "tool -Wl,-T,%t.log | count 0"]],
    ["a file in a script", ["sh -c 'echo x > %t.a' | count 0", "cat %t.*"]],
    ["a file's contents", ["echo x > %t.a", "echo %{readfile:%t.a}"]],
    ["a link", ["ln -s %t.a %t.b", "echo x > %t.a", "cat %t.b"]],
    ["a file that no line names", ["cc -c %s 2>&1 | count 0", "nm a.o"]],
    ["a file outside %t", ["echo x > settings", "tool %s -o out | count 0", CHECK]],
    ["a program that checks nothing", ["tool init", CHECK]],
    ["the shell's state", ["export A=1", "umask 077", "pushd %S", CHECK]],
    ["a relative path after a cd", ["mkdir %t", "cd %t", "echo x > a", "cat %t/a"]],
    ["a file behind a variable", ["export DB=%t.db", "echo x > %t.db", "db add 1 | count 0", "db list | count 2"]],
    ["a server", ["serve > %t.log &", "wait-for ready %t.log", "client put | count 0", "client get | count 1"]],
  ])("keeps %s", (_, lines) => expect(linesFor(lines)).toEqual(lines.map((_, index) => index + 1)));

  test("keeps every writer where words are not known in advance", () => {
    const lines = ["echo x > %t.a", "false", "F=%t", "cat $F.a"];
    expect(linesFor(lines, { expandVariables: true })).toEqual([1, 3, 4]);
    expect(linesFor(lines, { executeExternal: true })).toEqual([1, 3, 4]);
    expect(linesFor(["for x in a; do touch $x; done", CHECK], { executeExternal: true })).toEqual([1, 2]);
  });

  test("in a folder of the test's own, programs may meet without naming a file", () => {
    expect(linesFor(["todo add | count 1", CHECK, "todo list | count 1"], { isIsolated: true })).toEqual([1, 3]);
  });
});
