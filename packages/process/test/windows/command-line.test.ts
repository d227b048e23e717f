import fc from "fast-check";
import { batchCommandLine, commandLine, environmentBlock } from "../../src/launchers/windows/command-line.ts";
import { interpreterOf } from "../../src/programs/program-format.ts";

/** By the rules that Microsoft gives for its C library. */
function split(line) {
  const words = [];
  let isQuoted = false;
  let word;
  for (const [token, backslashes] of line.matchAll(/(\\*)"|[^]/g)) {
    if (backslashes !== undefined) {
      const isText = backslashes.length % 2 === 1;
      word = (word ?? "") + "\\".repeat(backslashes.length >> 1) + (isText ? '"' : "");
      if (!isText) isQuoted = !isQuoted;
    } else if (isQuoted || !/[ \t]/.test(token)) word = (word ?? "") + token;
    else if (word !== undefined) [words[words.length], word] = [word, undefined];
  }
  return word === undefined ? words : [...words, word];
}

test("a program that splits its command line gets the words back", () => {
  const words = fc.array(fc.string({ unit: fc.constantFrom(...`a \t\n"\\'*$&`) }));
  fc.assert(
    fc.property(words, (argv) => void expect(split(commandLine(argv))).toEqual(argv)),
    { seed: 1, numRuns: 500 },
  );
});

test("only words that a program might take apart are quoted", () => {
  expect(commandLine(["sed", "C:\\a\\", "s/[a]/b/", "a;b", "it's", "*"])).toBe(
    `sed C:\\a\\ "s/[a]/b/" "a;b" "it's" "*"`,
  );
});

test("cmd finds nothing of its own in the arguments of a batch file", () => {
  expect(batchCommandLine("C:\\a b\\x.cmd", ["-v", "a&b", '">c', "%PATH%", "", "d \\"])).toBe(
    'cmd.exe /d /e:on /v:off /s /c ""C:\\a b\\x.cmd" -v "a&b" """>c" "%%cd:~,%PATH%%cd:~,%" "" "d \\\\""',
  );
  expect(() => batchCommandLine("x.cmd", ["a\nb"])).toThrow("line end");
});

test("variables are in order whatever their case, and even none make a whole block", () => {
  expect(environmentBlock({ b: "1", C: "", A: "x=y" })).toBe("A=x=y\0b=1\0C=\0\0");
  expect(environmentBlock({})).toBe("\0\0");
});

test.each([
  ["#!/usr/bin/env node\r\nmore", ["node"]],
  ["#!/usr/bin/env -S python3 -u", ["python3", "-u"]],
  ["#! /bin/sh -e", ["sh", "-e"]],
  ["#!/usr/bin/env", undefined],
  ["MZ", undefined],
])("the interpreter of %j is %j", (text, words) => {
  expect(interpreterOf(text)).toEqual(words);
});
