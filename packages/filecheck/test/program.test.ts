import { runProgram } from "../support/run.ts";

const files = { c: "CHECK: a\n", bad: "CHECK: {{\n", i: "a\n" };

test("waits for standard input only when it needs it", () => {
  expect(runProgram(["c"], files, "a")).toMatchObject({ step: "needs-stdin", exitCode: 0, stderr: "" });
  expect(runProgram(["c"], files, "b")).toMatchObject({ step: "needs-stdin", exitCode: 1 });
  expect(runProgram(["-", "-input-file=i"], files, "CHECK: a")).toMatchObject({ step: "needs-stdin", exitCode: 0 });
  expect(runProgram(["c", "-input-file=i"], files)).toMatchObject({ step: "finished", exitCode: 0 });
  expect(runProgram(["bad"], files)).toMatchObject({ step: "finished", exitCode: 2 });
});

test.each([
  [[], "<check-file> not specified\n"],
  [["none"], "Could not open check file 'none': No such file or directory\n"],
  [["c", "-input-file=none"], "Could not open input file 'none': No such file or directory\n"],
  [["c"], "FileCheck error: '<stdin>' is empty.\nFileCheck command line:  FileCheck c\n"],
  [["c", "-DX"], "Missing equal sign in command-line definition '-DX'\n"],
  [["c", "-D#X=Y"], "undefined variable: Y\n"],
  [["c", "-check-prefix=RUN"], "error: supplied check prefix must be unique among check and comment prefixes: 'RUN'\n"],
])("%j exits with 2 and prints %j", (args, stderr) => {
  expect(runProgram(args, files)).toMatchObject({ exitCode: 2, stderr });
});

test.each([
  ["--help", "--implicit-check-not=PATTERN"],
  ["--dump-input=help", "not:imp1"],
  ["--version", TSLIT_VERSION],
])("%s answers on standard output", (arg, text) => {
  expect(runProgram([arg], files)).toMatchObject({ exitCode: 0, stdout: expect.stringContaining(text), stderr: "" });
});

test("uses colour on a terminal that has it, unless told not to", () => {
  const isColored = (args: string[], TERM: string) =>
    runProgram(["c", ...args], files, "b", { stderrIsTerminal: true, env: { TERM } }).stderr.includes("\x1b[");
  expect([isColored([], "xterm"), isColored([], "dumb"), isColored(["-color=0"], "xterm")]).toEqual([
    true,
    false,
    false,
  ]);
});

test.each([
  [["c"], "a", undefined],
  [["c"], "b", "mismatch"],
  [["c"], "", "empty-input"],
  [["none"], "a", "unreadable"],
  [["bad"], "a", "malformed"],
  [["unset"], "a", "malformed"],
  [["c", "--check-prefix=X"], "a", "malformed"],
  [["c", "--nonsense"], "a", "malformed"],
])("%j on %j has the fault %s", (args, input, fault) => {
  expect(runProgram(args, { ...files, unset: "CHECK: [[X]]" }, input).fault).toBe(fault);
});

test.each(["{{(}}", "x{{", "[[1]]", ""])("--implicit-check-not=%s is an error", (pattern) => {
  const outcome = runProgram(["c", `--implicit-check-not=${pattern}`], files, "a");
  expect(outcome).toMatchObject({ exitCode: 2, fault: "malformed", stderr: expect.stringMatching(/^command line:/) });
});
