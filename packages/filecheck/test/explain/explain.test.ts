import { check } from "../../support/run.ts";

const explain = (...args: Parameters<typeof check>) =>
  check(...args)
    .explanation?.text.split("\n")
    .slice(0, -1);
const run = (...patterns: string[]) =>
  `CHECK: start\n${patterns.map((pattern) => `CHECK-NEXT: ${pattern}\n`).join("")}`;

test("shows every wrong line of a CHECK-NEXT run", () => {
  expect(explain(run("one", "two", "three", "four", "five"), "start\n1\ntwo\nthree\nfour\n5\n")).toEqual([
    "c:2: CHECK-NEXT: expected string not found in input",
    "           input:1 | start",
    "  expected check:2 | one",
    "  actual   input:2 | 1",
    "           input:3 | two",
    "           input:5 | four",
    "  expected check:6 | five",
    "  actual   input:6 | 5",
  ]);
});

test("tells a line that was added or dropped from one that changed", () => {
  expect(explain(run("one", "two", "three", "four"), "start\nnew\none\ntwo\nfour\n")?.slice(1)).toEqual([
    "          input:1 | start",
    "  extra   input:2 | new",
    "          input:3 | one",
    "          input:4 | two",
    "  missing check:4 | three",
    "          input:5 | four",
  ]);
});

test("does not blame a line for using what a wrong line should have captured", () => {
  const lines = explain(run("[[X:%[a-z]+]] = add", "ret [[X]]"), "start\n%a = sub\nret %a\n");
  expect(lines?.filter((line) => line.includes("check:"))).toEqual(["  expected check:2 | [[X:%[a-z]+]] = add"]);
});

test("shows where a search began, the nearest line, the variables and later failures", () => {
  const checks = "CHECK: total [[X]]\nCHECK-LABEL: end\nCHECK-NOT: x";
  expect(explain(checks, "a\ntotal 4\x1b\nend x\n", { defines: ["X=3"] })).toEqual([
    "c:1: CHECK: expected string not found in input",
    "  expected check:1 | total [[X]]",
    "  from     input:1 | a",
    "  nearest  input:2 | total 4\\e",
    "           input:3 | end x",
    '  with "X" equal to "3"',
    "c:3: CHECK-NOT: excluded string found in input",
  ]);
});

test.each(["[[clang::optnone]]", "[[nodiscard]]", "[[1, 2]]", "{{*}}"])("hints at {LITERAL} for %s", (text) => {
  expect(explain(`CHECK: f ${text} g`, `f ${text} g`)?.at(-1)).toMatch(`hint: ${text} was read as a`);
  expect(check(`CHECK{LITERAL}: f ${text} g`, `f ${text} g`)).toMatchObject({
    status: "passed",
    explanation: undefined,
  });
});

test("gives the file, the line and a summary", () => {
  const summary = "CHECK-NOT: excluded string found in input";
  expect(check("\nCHECK-NOT: é", "é", { checkName: "ü.test" }).explanation).toMatchObject({
    file: "ü.test",
    line: 2,
    summary,
  });
});

test("gives the column in the file as it was saved, and the difference as an excerpt", () => {
  expect(check("CHECK: a\r\n\t \t// 😀  CHECK:   total 3\r\n", "a\nb\ntotal 4\n").explanation).toMatchObject({
    line: 2,
    column: 20,
    excerpt: "- total 3\n+ total 4",
  });
});

test("places a fault in the check file", () => {
  expect(check("\nCHECK-NEXT:   a", "a").explanation).toMatchObject({ line: 2, column: 1, excerpt: "CHECK-NEXT: a" });
});

test("the excerpt has only the line that a CHECK-NOT found, and never half of a pair", () => {
  expect(check("CHECK-NOT: b", "a b\n").explanation.excerpt).toBe("+ a b");
  expect(check(run("one", "two"), "start\n1\n2\n").explanation.excerpt).toBe("  start\n- one\n+ 1");
});

test("the only line that was searched is what came", () => {
  expect(check("CHECK: hi you", "hi me\n").explanation.excerpt).toBe("- hi you\n+ hi me");
});
