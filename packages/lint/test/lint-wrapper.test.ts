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
