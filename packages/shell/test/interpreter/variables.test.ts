import fc from "fast-check";
import { quoteWord } from "../../../process/src/index.ts";
import { runHere } from "../../support/scripts.ts";

const run = (lines, fields) => runHere(lines, { expandVariables: true, env: { A: "a", EMPTY: "" }, ...fields });

test.each([
  ['echo $A ${A}b "$A.${A}" x$A$A', "a ab a.a xaa\n"],
  [String.raw`echo '$A' \$A "\$A" x\$A $ $1 $$A "$" a$`, "$A $A $A x$A $ $1 $$A $ a$\n"],
  ["echo '`' \\` \"\\`\"", "` ` `\n"],
  ["echo $EMPTY $EMPTY.", " .\n"],
  [["B=1 C=$B$A", "echo $B $C", "env"], "1 1a\nA=a\nEMPTY=\n"],
  [["A=2 B=3", "export B C=4", "unset EMPTY", "env"], "A=2\nB=3\nC=4\n"],
  ["A=2 echo $A ; echo $A", "a\na\n"],
  ["B=*.txt ; echo $B", "*.txt\n"],
  ["count 1 ; echo $? ; echo ${?}", "1\n0\n"],
  ["count 1 2 || echo $?", "2\n"],
  ["echo x > $A.out ; cat a.out", "x\n"],
  ["TO=2 ; echo x >&$TO", ""],
  ["read X Y < f.txt ; echo $Y.$X", "two  three.one\n"],
  ["not read X ; echo $X.", ".\n"],
  ["echo x 2>&1", "x\n"],
])("%j", async (lines, stdout) => {
  const files = { "f.txt": " one\ttwo  three \r\nfour\n" };
  expect(await run(lines, { files })).toMatchObject({ status: 0, stdout });
});

test("a quoted 1 before a redirect is a word, even without variables", async () => {
  expect(await run('echo "1">f ; cat f', { expandVariables: false })).toMatchObject({ status: 0, stdout: "1\n" });
});

test("a value is one word, and is never parsed again", async () => {
  const value = fc.string({ unit: fc.constantFrom(..."a 2'\"\\|&;<>*?[]($`!\n"), maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(value, async (text) => {
      const lines = [`V=${quoteWord(text)}`, ': $V "$V" x${V}'];
      const { commands } = await run(lines, { record: { commands: true }, files: { a: "" } });
      expect(commands[1].argv).toEqual([":", text, text, `x${text}`]);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test("a value is no operator or assignment even as the first word", async () => {
  for (const V of ["!", "B=1"])
    expect((await run("$V count 1", { env: { V } })).ending.failure.command.argv[0]).toBe(V);
});

test("$PWD follows cd, and a glob works beside a variable", async () => {
  const { stdout, cwd } = await run("cd d ; echo $PWD/*.c", { files: { "d/x.c": "" } });
  expect(stdout).toBe(`${cwd}/d/x.c\n`);
});

test.each([
  "echo $B",
  "not cat $B",
  "! cat < $B || :",
  ": | cat ${B}",
  "echo $constructor",
  "echo $!",
  "unset A ; : $A",
])("an unset variable in %j ends the script", async (line) => {
  const { ending } = await run(line);
  expect(ending).toMatchObject({
    kind: "failed",
    exitCode: 127,
    failure: { message: expect.stringContaining("is not set") },
  });
});

test.each(["echo ${A:-b}", "echo ${A", 'echo "$(pwd)"', "echo `pwd`", "echo $((1))"])("%s needs bash", async (line) => {
  expect((await run(line)).ending).toMatchObject({ kind: "syntax-error", message: expect.stringContaining("bash") });
});

test("without the option a dollar sign is text, and there is no assignment", async () => {
  expect((await run("echo $A $? $(b)", { expandVariables: false })).stdout).toBe("$A $? $(b)\n");
  for (const line of ["B=1", "unset A"]) {
    const { ending } = await run(line, { expandVariables: false });
    expect(ending).toMatchObject({ exitCode: 127, failure: { message: expect.stringContaining("expandVariables") } });
  }
});
