import { findingsOf, lint } from "../../../support/suite.ts";

const HEAD = ["// RUN: tool %s | FileCheck %s --check-prefixes=SSE2,GFX1100", "// SSE2: first", "", "int x;"];

test.each([
  "// CHECK: foo",
  "// CHECK-DARWIN: foo",
  "// ARM-NEXT: foo",
  "// WARNING-NEXT: foo",
  "// ARM: mov {{.*}}",
  "// ARM: first",
  "// SSE41: foo",
  "// GFX1250: foo",
  "int y; // ARM-LABEL: foo",
])("%j is a check that never runs", (line) => {
  expect(lint([...HEAD, line])).toEqual(["5 unused-prefix"]);
});

test.each([
  "// TODO: use {{.*}}",
  "// NOTE: first",
  "// FIXME-NEXT: foo",
  "// DO-NOT: edit",
  "// GOAL: fast path",
  "// PR12345: crash",
  "// X: [byte3] [byte0]",
  "// ISO: this is what the standard says",
  "// SSE41: this one has a better instruction",
  "// CHECKSUM: 1234",
  "// expected-error@+1 {{no such type}}",
  "// expected-note: {{here}}",
  "// XSSE2-NEXT: switched off",
  "// S_SE2: {{.*}}",
  "// CHECKX: foo",
  "// SSE2-NEXTX: foo",
  "// NOTYET-NEXT: foo",
  "// NO-CHECK: foo",
  "// XFAIL-CHECK-LABEL: foo",
  "// CHECK: expected-no-diagnostics",
  "// Note-LABEL: define this name and compile the file",
  "/// IN: f(g)",
  "// UB: reads p + 1",
  "int y; // MSVC: ldp d0",
  "LOOP:",
  "LOOP: add r0, r1",
  "  KIND: text",
])("%j is not", (line) => {
  expect(lint([...HEAD, line])).toEqual([]);
});

test("an unknown word among checks is a prefix", () => {
  expect(lint(["# RUN: tool | FileCheck %s", "# CHECK: a", "", "# OTHER: b"])).toEqual(["4 unused-prefix"]);
});

test.each(["# A: 10", "## LA32: page(a) - page(b)", "# CIE: 14000000 017A5200"])(
  "%j beside a check is a remark",
  (line) => {
    expect(lint(["# RUN: tool | FileCheck %s", line, "# CHECK: a"])).toEqual([]);
  },
);

test("an unknown word that heads the file is a remark", () => {
  expect(lint(["# AREA: parser", ...HEAD.map((line) => line.replace("//", "#"))])).toEqual([]);
});

test("a prefix gets one finding, which counts its checks and suggests the nearest enabled prefix", () => {
  expect(findingsOf([...HEAD, "// SSE3: a", "// SSE3-NEXT: b"])).toMatchObject([
    { line: 5, message: expect.stringContaining("2 checks"), fix: expect.stringContaining("'SSE2'") },
  ]);
});

test("checks with no FileCheck call are told from those under the wrong prefix", () => {
  expect(findingsOf(["; RUN: tool %s", "; ARM-LABEL: a"])).toMatchObject([
    { line: 2, rule: "no-filecheck", fix: expect.stringContaining("FileCheck %s --check-prefix=ARM") },
  ]);
});

test.each([
  "; RUNX: tool | FileCheck %s --check-prefix=OFF",
  "; RUN-DISABLED: tool | FileCheck %s --check-prefixes=CHECK,OFF",
  "; FIXME: tool | FileCheck %s -check-prefix OFF",
  "; RUN: grep OFF %s | tool",
])("%j accounts for its prefix", (line) => {
  expect(lint(["; RUN: tool | FileCheck %s", line, "; CHECK: a", "; OFF-NEXT: b"])).toEqual([]);
});

test("a call's own comment prefixes hide a line", () => {
  expect(lint(["; RUN: tool | FileCheck %s --comment-prefixes=MY,RUN", "; CHECK: a", "; MY: {{b}}"])).toEqual([]);
});

test.each([
  [["NAME: demo", "VERSION: 1", "", "CHECK: demo"], []],
  [["CHECK: 1", "SELECT 1;", "CHECK (x > 0)"], []],
  [["GIVEN: an empty list", "THEN: nothing changes", "CHECK: a"], []],
  [["CHECK: 1", "OTHER: 2"], ["3 unused-prefix"]],
])("with no comment markers, %j has the findings %j", (lines, expected) => {
  expect(lint(["RUN: tool %s | FileCheck %s", ...lines])).toEqual(expected);
});
