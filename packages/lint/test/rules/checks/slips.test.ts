import { findingsOf, lint } from "../../../support/suite.ts";

const HEAD = ["; RUN: tool %s | FileCheck %s --check-prefixes=CHECK,AVX,GISel", "; CHECK: first"];

test.each([
  ["; CHECK-NEXT foo", "missing-colon", "CHECK-NEXT:"],
  ["; CHECK foo", "missing-colon", "CHECK:"],
  ["; CHECK : foo", "missing-colon", "CHECK:"],
  ["; CHECK-NEXT; foo", "missing-colon", "CHECK-NEXT:"],
  ["; CHECK-EMPTY", "missing-colon", "CHECK-EMPTY:"],
  ["; CHECK-NEXT the end is near", "missing-colon", "CHECK-NEXT:"],
  ["; CHECK-NEXT and w0, w1", "missing-colon", "CHECK-NEXT:"],
  ["; CHECK error: this is not a type", "missing-colon", "CHECK:"],
  ["; CHECK{LITERAL} [[x]]", "missing-colon", "CHECK{LITERAL}:"],
  ["; AVX vaddps %xmm0", "missing-colon", "AVX:"],
  ["  ret void ; CHECK-NEXT ret", "missing-colon", "CHECK-NEXT:"],
  ["; CEHCK: foo", "misspelled-directive", "CHECK:"],
  ["; CHEK-NEXT: foo", "misspelled-directive", "CHECK-NEXT:"],
  ["; CHECK-LABLE: foo", "misspelled-directive", "CHECK-LABEL:"],
  ["; GISel-NXT: foo", "misspelled-directive", "GISel-NEXT:"],
  ["; check: foo", "misspelled-directive", "CHECK:"],
  ["; Check-Next: foo", "misspelled-directive", "CHECK-NEXT:"],
  ["; CHECK NEXT: foo", "misspelled-directive", "CHECK-NEXT:"],
  ["; CHECK- NEXT: foo", "misspelled-directive", "CHECK-NEXT:"],
  ["; CHECKNEXT: foo", "misspelled-directive", "CHECK-NEXT:"],
  ["; CHECK-COUNT2: foo", "misspelled-directive", "CHECK-COUNT-2:"],
  ["; CHECK-CUONT-2: foo", "misspelled-directive", "CHECK-COUNT-2:"],
  ["; CHECK{LITERL}: foo", "misspelled-directive", "CHECK{LITERAL}:"],
])("%j is a slip", (line, rule, meant) => {
  expect(findingsOf([...HEAD, line])).toMatchObject([{ line: 3, rule, fix: `write '${meant}'` }]);
});

test.each([
  "; CHECK that the loop is unrolled.",
  "; CHECK-NOT lines are needed here",
  "; CHECK-NEXT (see the remark above)",
  "; CHECK lines below were written by hand",
  "; Check: the loop is unrolled",
  "; AVX has no such instruction",
  "; AVX only",
  "; AVX",
  "; COM: CHECK-NEXT foo",
  "; TODO: CHECK-NEXT foo",
  "check:",
  "check: ; preds = %entry",
  "check: true",
  "  CHECK(x == 1);",
  "  CHECK::run();",
  '  puts("CHECK-NEXT foo");',
])("%j is not", (line) => {
  expect(lint([...HEAD, "", line])).toEqual([]);
});

test.each(["; AVX BOOKKEEPING.", "; AVX vector types", "; AVX = -mavx, -mavx2"])(
  "%j heads the checks below it",
  (line) => {
    expect(lint([...HEAD, "", "", line, "; AVX: a"])).toEqual([]);
  },
);

test("a comment marker that ends in a dash hides the directive that touches it", () => {
  const findings = findingsOf(["-- RUN: tool | FileCheck %s", "-- CHECK: a", "--CHECK: b"]);
  expect(findings).toMatchObject([{ line: 3, fix: "put a space after the dash" }]);
});

test("a directive that FileCheck refuses is a finding, unless the test wants FileCheck to fail", () => {
  expect(lint(["RUN: tool | FileCheck %s", "CHECK_NEXT: a"])).toEqual(["2 misspelled-directive"]);
  expect(lint(["RUN: tool | not FileCheck %s", "CHECK_NEXT: a"])).toEqual([]);
});

test("beside a wrapper, only a word that can be no prefix is a slip", () => {
  const lines = ["# RUN: tool | FileCheck %s", "# RUN: wrap.sh %s", "# CHECK-NAME: a", "# CHECK-LABLE: b"];
  expect(lint(lines)).toEqual(["4 misspelled-directive"]);
});
