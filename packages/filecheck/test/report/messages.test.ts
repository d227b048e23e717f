import { check } from "../../support/run.ts";

const messages = (checks: string, input: string, options = {}) =>
  check(checks, input, { dumpInput: "never", ...options })
    .diagnostics.split("\n")
    .slice(0, -1);

test("a failure gives the check, where the search began, the variables and a near miss", () => {
  expect(messages("CHECK: hello [[X]]", "zzz\nhallo b\n", { defines: ['X="b'] })).toEqual([
    ...["c:1:8: error: CHECK: expected string not found in input", "CHECK: hello [[X]]", "       ^"],
    ...["i:1:1: note: scanning from here", "zzz", "^"],
    ...['i:1:1: note: with "X" equal to "\\"b" (escaped value)', "zzz", "^"],
    ...["i:2:1: note: possible intended match here", "hallo b", "^"],
  ]);
});

test("a match on the wrong line points at the line between", () => {
  expect(messages("CHECK: a\nCHECK-NEXT: b", "a\nx\nb").filter((line) => /^\w:/.test(line))).toEqual([
    "c:2:13: error: CHECK-NEXT: is not on the line after the previous match",
    "i:3:1: note: 'next' match was here",
    "i:1:2: note: previous match ended here",
    "i:2:1: note: non-matching line after previous match is here",
  ]);
});

test("marks follow tabs, and are left out under text that is not ASCII", () => {
  const options = { strictWhitespace: true };
  expect(messages("CHECK-NOT: bc", "a\tbc", options).slice(3)).toEqual([
    "i:1:3: note: found here",
    "a       bc",
    "        ^~",
  ]);
  expect(messages("CHECK-NOT: b", "éb").slice(3)).toEqual(["i:1:3: note: found here", "éb"]);
});

test("-v reports matches, and -vv also what was discarded or rightly absent", () => {
  const kinds = (verbosity: number) =>
    messages("CHECK-DAG: a\nCHECK-DAG: a\nCHECK-NOT: b", "aa", { verbosity }).flatMap(
      (line) => /remark: (.*?):|discarded/.exec(line)?.[0] ?? [],
    );
  const dag = "remark: CHECK-DAG:";
  expect(kinds(1)).toEqual([dag, dag]);
  expect(kinds(2)).toEqual([dag, dag, "discarded", dag, "remark: implicit EOF:", "remark: CHECK-NOT:"]);
});
