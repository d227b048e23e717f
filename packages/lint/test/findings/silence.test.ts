import { lint } from "../../support/suite.ts";

const HEAD = ["# RUN: tool | FileCheck %s", "# CHECK: a"];

test.each([
  ["# tslit-ignore", []],
  ["/* tslit-ignore: it is input */", []],
  ["REM tslit-ignore(missing-colon)", []],
  ["# tslit-ignore(unused-prefix, CHECK-NEXT)", []],
  ["# tslit-ignore(unused-prefix)", ["4 missing-colon"]],
  ["code # tslit-ignore", ["4 missing-colon"]],
  ["# tslit-ignored", ["4 missing-colon"]],
])("%j above a finding leaves %j", (comment, left) => {
  expect(lint([...HEAD, comment, "# CHECK-NEXT b"])).toEqual(left);
});

test("a comment covers one line", () => {
  expect(lint([...HEAD, "# CEHCK: b # tslit-ignore", "# CEHCK: c"])).toEqual(["4 misspelled-directive"]);
});

test("a comment can cover the file", () => {
  const lines = [...HEAD, "# A-NEXT: b", "# B-NEXT: c"];
  expect(lint([...lines, "# tslit-ignore-file(A)"])).toEqual(["4 unused-prefix"]);
  expect(lint([...lines, "# tslit-ignore-file"])).toEqual([]);
});
