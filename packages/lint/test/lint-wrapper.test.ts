import { lintWrapper } from "../src/index.ts";
import { testsIn } from "../support/suite.ts";

const FAULTY = "RUN: true\nRUN false\nRUN false";

function runLinted(text, outcome, { strict = false, turn = {}, takeTurn, ...config } = {}) {
  const [subject] = testsIn({ "a.test": text }, config);
  return lintWrapper({ strict })(subject, { turn, takeTurn }, async () => outcome);
}

test("a test with no finding keeps its outcome", async () => {
  expect(await runLinted("RUN: true", { code: "PASS", output: "log" })).toEqual({ code: "PASS", output: "log" });
});

test("findings lead the output, and are a failure that no XFAIL excuses", async () => {
  expect(await runLinted(FAULTY, { code: "PASS", output: "log", expectsFailure: true })).toMatchObject({
    code: "FAIL",
    expectsFailure: false,
    output: expect.stringMatching(/^\S*a.test:2: .*log$/s),
    location: { line: 2, kind: "malformed", excerpt: expect.stringContaining("a.test:3: ") },
  });
});

test.each([
  [{}, "FAIL"],
  [{ lint: false }, "PASS"],
  [{ lint: false, strict: true }, "PASS"],
  [{ isLitSuite: true }, "PASS"],
  [{ isLitSuite: true, strict: true }, "FAIL"],
  [{ isLitSuite: true, lint: true }, "FAIL"],
])("under %j a test with a finding is %s", async (settings, code) => {
  expect(await runLinted(FAULTY, { code: "PASS" }, settings)).toMatchObject({ code });
});

test.each([
  ["UNSUPPORTED", "FAIL"],
  ["UNRESOLVED", "UNRESOLVED"],
  ["EXCLUDED", "EXCLUDED"],
])("%s becomes %s", async (code, becomes) => {
  expect(await runLinted(FAULTY, { code })).toMatchObject({ code: becomes });
});

test("only a test with a finding stops running ahead", async () => {
  const waited = [];
  for (const text of ["RUN: true", FAULTY])
    await runLinted(text, { code: "PASS" }, { turn: { isAhead: true }, takeTurn: async () => waited.push(text) });
  expect(waited).toEqual([FAULTY]);
});

test.each([
  ["a slip among its checks", "RUN: t | FileCheck %s\nCHECK: a", "RUN: t | FileCheck %s\nCHECK: a\nCHECK-NXET: b"],
  ["no comment that silences it", "tslit-ignore\nRUN: echo $HOME", "RUN: echo $HOME"],
  ["checks that are not read", "RUN: t | FileCheck %S/a.test\nCHECK: a", "RUN: t | FileCheck %S/a.test\nCHECK: a"],
  ["no checks for 'not' to fail on", "RUN: t | not FileCheck %s\nCHECK: a", "RUN: t | not FileCheck %s"],
  ["a directive in a part", "RUN: split-file %s %t\nXFAIL: *", "RUN: split-file %s %t\n#--- a\nXFAIL: *"],
])("a test fails for %s, though one with the same directives was clean", async (_, first, second) => {
  const codes = [];
  for (const subject of testsIn({ "a.test": first, "b.test": second }))
    codes.push((await lintWrapper({})(subject, { turn: {} }, async () => ({ code: "PASS" }))).code);
  expect(codes).toEqual(["PASS", "FAIL"]);
});
