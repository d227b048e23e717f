import { check, statusOf } from "../../support/run.ts";

test.each([
  ["CHECK: a\nCHECK: b", "a b", "b a"],
  ["CHECK: a  b", "a\t b", "ab"],
  ["CHECK: a\nCHECK-NEXT: b", "a\r\nb", "a\n\nb"],
  ["CHECK: a\nCHECK-SAME: b", "a b", "a\nb"],
  ["CHECK: a\nCHECK-EMPTY:\nCHECK-NEXT: b", "a\n\nb", "a\n \nb"],
  ["CHECK: a\nCHECK-NOT: x\nCHECK: b", "x a b x", "a x b"],
  ["CHECK: a\nCHECK-NOT: x", "x a", "a x"],
  ["CHECK-COUNT-3: a", "a a\na", "a a"],
  ["CHECK-DAG: a\nCHECK-DAG: b\nCHECK: c", "b a c", "b c a"],
  ["CHECK-DAG: ab\nCHECK-DAG: b", "ab b", "ab"],
  ["CHECK-DAG: a\nCHECK-NOT: x\nCHECK-DAG: b", "a b x", "b a"],
  ["CHECK-LABEL: f\nCHECK: a\nCHECK-LABEL: g", "f a g", "f g a"],
  ["CHECK{LITERAL}: [[a]] {{b}}", "[[a]] {{b}}", "a b"],
])("%j accepts %j and rejects %j", (checks, good, bad) => {
  expect([statusOf(checks, good), statusOf(checks, bad)]).toEqual(["passed", "failed"]);
});

test.each([
  [{ strictWhitespace: true }, "CHECK: a b", "a  b"],
  [{ matchFullLines: true }, "CHECK: a", "ab"],
  [{ matchFullLines: true, strictWhitespace: true }, "CHECK: a", "a"],
  [{ implicitCheckNot: ["x"] }, "CHECK: a", "a x"],
  [{ enableVarScope: true }, "CHECK: [[X:a]]\nCHECK-LABEL: f\nCHECK: [[X]]", "a f a"],
])("%j makes %j reject %j", (options, checks, input) => {
  expect([statusOf(checks, input), statusOf(checks, input, options)]).toEqual(["passed", "failed"]);
});

test("a global variable outlives its block", () => {
  expect(statusOf("CHECK: [[$X:a]]\nCHECK-LABEL: f\nCHECK: [[$X]]", "a f a", { enableVarScope: true })).toBe("passed");
});

test("CHECK-DAG matches may overlap on request", () => {
  expect(statusOf("CHECK-DAG: ab\nCHECK-DAG: b", "ab", { allowDeprecatedDagOverlap: true })).toBe("passed");
});

test("a failure ends only its own block, but a missing label ends all", () => {
  const checks = "CHECK-LABEL: f\nCHECK: x\nCHECK: y\nCHECK-LABEL: g\nCHECK: z";
  expect(check(checks, "f\ng").failures.map(({ line }) => line)).toEqual([2, 5]);
  expect(check(checks, "f").failures.map(({ line }) => line)).toEqual([4]);
});
