import { scanDirectives } from "../../src/index.ts";
import { errorOf, statusOf } from "../../support/run.ts";

const options = { prefixes: ["CHECK", "CHECK-X"], commentPrefixes: ["COM"] };

test("gives each directive's prefix, kind, line and pattern", () => {
  const text = "; CHECK: é \r\n\r\n// CHECK-X-NEXT{LITERAL}:\t[[b]]\nCOM: CHECK: c\nCHECK-COUNT-3: d CHECK: e";
  const found = scanDirectives(text, options).map((directive) => ({
    ...directive,
    pattern: "patternStart" in directive ? text.slice(directive.patternStart, directive.patternEnd) : undefined,
  }));
  expect(found).toMatchObject([
    { prefix: "CHECK", kind: "plain", line: 1, start: 2, pattern: "é" },
    { prefix: "CHECK-X", kind: "next", line: 3, literal: true, pattern: "[[b]]" },
    { prefix: "COM", kind: "comment", line: 4 },
    { prefix: "CHECK", kind: "plain", line: 5, count: 3, pattern: "d CHECK: e" },
  ]);
});

test("passes over a prefix that is part of a word or has no known suffix", () => {
  expect(scanDirectives("MY-CHECK: a\nCHECKS: b\nCHECK-LABLE: c\nCHECK : d\nCOM-NEXT: e", options)).toEqual([]);
});

test("goes on after a directive that FileCheck refuses", () => {
  expect(scanDirectives("CHECK_NEXT: a\nCHECK: b", options).map(({ kind }) => kind)).toEqual(["invalid", "plain"]);
});

test.each([
  ["CHECK_DAG: a", "misspelled directive 'CHECK_DAG:'"],
  ["CHECK-NOT-NEXT: a", "unsupported -NOT combo on prefix 'CHECK'"],
  ["CHECK-COUNT-0: a", "invalid count in -COUNT specification on prefix 'CHECK'"],
  ["CHECK:", "found empty check string with prefix 'CHECK:'"],
  ["CHECK: a\nCHECK-EMPTY: b", "found non-empty check string for empty check with prefix 'CHECK:'"],
  ["CHECK-DAG: a\nCHECK-NEXT: b", "found 'CHECK-NEXT' without previous 'CHECK: line"],
  ["CHECK-LABEL: [[X:a]]", "found 'CHECK-LABEL:' with variable definition or use"],
  ["nothing", "no check strings found with prefix 'CHECK:'"],
])("%j is refused: %s", (checks, message) => {
  expect([statusOf(checks, "a"), errorOf(checks)]).toEqual(["error", message]);
});

test("every prefix must be used, unless that is waived, and one always must", () => {
  expect(statusOf("A: a", "a", { prefixes: ["A", "B"] })).toBe("error");
  expect(statusOf("A: a", "a", { prefixes: ["A", "B"], allowUnusedPrefixes: true })).toBe("passed");
  expect(statusOf("C: a", "a", { prefixes: ["A", "B"], allowUnusedPrefixes: true })).toBe("error");
});
