import fc from "fast-check";
import { fileCheck } from "../src/index.ts";
import { LIMITS } from "../src/limits.ts";
import { CASES } from "../support/cases.ts";
import { check, runProgram } from "../support/run.ts";

test.each([
  ["regex nesting", `CHECK: {{${"(".repeat(100_000)}}}`],
  ["multiplied repeat counts", "CHECK-NOT: {{((a{255}){255}){255}b?}}"],
  ["expression nesting", `CHECK: [[#${"(".repeat(100_000)}]]`],
  ["expression length", `CHECK: [[#${"1+".repeat(100_000)}1]]`],
  ["precision", "CHECK: [[#%.4000000000u,1]]"],
  ["empty repetitions", "CHECK-COUNT-2000000000: {{b*}}"],
])("past the limit on %s comes an error, not a verdict", (_, checks) => {
  expect(check(checks, "a")).toMatchObject({
    status: "error",
    diagnostics: expect.stringMatching(/^c:1:\d+: error: .*limit/),
  });
});

test("just below the limits, deep nesting works", () => {
  expect(check(`CHECK: {{${"(".repeat(200)}a${")+".repeat(200)}}}`, "a").status).toBe("passed");
  expect(check(`CHECK: [[#${"(".repeat(999)}1${")".repeat(999)}]]`, "1").status).toBe("passed");
});

test("input that is too large is refused unread", () => {
  const { status, diagnostics } = fileCheck({
    check: "CHECK: a",
    input: new Uint8Array(LIMITS.fileBytes + 1),
  });
  expect([status, diagnostics]).toEqual(["error", "FileCheck error: '<input>' is larger than the limit of 500 MB.\n"]);
});

test.each(Object.keys(CASES))("random %s end in an exit status, and a message unless it is 0", (family) => {
  const property = fc.property(CASES[family]!, ({ args, check: checks, input }) => {
    const { exitCode, stderr } = runProgram(["check", ...args], { check: checks, input }, input);
    return exitCode === 0 || stderr !== "";
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("no bytes in a pattern or in the input crash it", () => {
  const property = fc.property(
    fc.constantFrom("", "{{", "[[", "[[#", "[[X:"),
    fc.uint8Array(),
    fc.uint8Array(),
    (opener, pattern, input) => {
      const checks = Buffer.concat([Buffer.from(`CHECK: ${opener}`), pattern, Buffer.from("]]}}")]);
      const { status, diagnostics } = fileCheck({ check: checks, input });
      return status === "passed" || diagnostics !== "";
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
