import { findingsOf, lint } from "../../support/suite.ts";

test.each([
  ["# RUN false", "missing-colon", "RUN:"],
  ["# RUN : other %s", "missing-colon", "RUN:"],
  ["# RUN; other", "missing-colon", "RUN:"],
  ["# RUN echo this is the text", "missing-colon", "RUN:"],
  ["# XFAIL *", "missing-colon", "XFAIL:"],
  ["# REQUIRES asserts && !asan", "missing-colon", "REQUIRES:"],
  ["# DEFINE %{a} = b", "missing-colon", "DEFINE:"],
  ["# run: other %s", "misspelled-directive", "RUN:"],
  ["# RNU: false", "misspelled-directive", "RUN:"],
  ["# REQUIRE: asserts", "misspelled-directive", "REQUIRES:"],
  ["# Requires: asserts", "misspelled-directive", "REQUIRES:"],
  ["# UNSUPORTED: system-windows, asan", "misspelled-directive", "UNSUPPORTED:"],
  ["# ALLOW-RETRIES: 2", "misspelled-directive", "ALLOW_RETRIES:"],
])("%j is a slip", (line, rule, meant) => {
  expect(findingsOf(["# RUN: tool", line])).toMatchObject([{ line: 2, rule, fix: `write '${meant}'` }]);
});

test.each([
  ["# RUN lines come first"],
  ["# RUN this only on Linux"],
  ["# XFAIL on Windows"],
  ["# Requires: T is copyable"],
  ["# Unsupported: -O0"],
  ["# Unsupported: DWARF4"],
  ["# Finally: tool %s"],
  ["# UN: tool %s"],
  ["# FAIL: something"],
  ["# RUNX: tool %s"],
  ["# XUN: tool %s"],
  ["# FIXME: crashes", "# run: tool %s"],
  ["run: tool"],
  ["#--- Dockerfile", "RUN tool"],
  ["# END.", "# RUN false"],
])("%j is not", (...lines) => {
  expect(lint(["# RUN: tool", ...lines])).toEqual([]);
});

test("the keywords that lit lacks are plain text in its suites", () => {
  const lines = ["RUN: tool", "TIME_LIMIT 5", "FINALY: rm %t"];
  expect(lint(lines)).toEqual(["2 missing-colon", "3 misspelled-directive"]);
  expect(lint(lines, { isLitSuite: true })).toEqual([]);
});

test("a remark above does not excuse a typo", () => {
  expect(lint(["# RUN: tool", "# TODO: more", "# RNU: tool"])).toEqual(["3 misspelled-directive"]);
});

test("the prefixes of a misspelled RUN line are not reported as well", () => {
  expect(lint(["# RUN: true", "# RUN tool | FileCheck %s", "# CHECK: a"])).toEqual(["2 missing-colon"]);
});

test("a benchmark has keywords of its own, whose commands enable prefixes", () => {
  const lines = ["RUN: tool", "VERIFY: FileCheck %s < %o", "PREPAER: mkdir %t", "CHECK: a"];
  expect(lint(lines, { format: "Benchmark" })).toEqual(["3 misspelled-directive"]);
});
