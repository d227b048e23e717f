import { strictWrapper } from "../src/index.ts";
import { testsIn } from "../support/suite.ts";

const [faulty, sound] = testsIn({ "faulty.test": "RUN: true\nRUN false", "sound.test": "RUN: true" });

const runStrictly = (subject, outcome, isNamedByXfail = false) =>
  strictWrapper(
    subject,
    { turn: {}, isExpectedToFail: (_, declared) => declared || isNamedByXfail },
    async () => outcome,
  );

test("a test with no finding keeps its outcome", async () => {
  expect(await runStrictly(sound, { code: "PASS", output: "log" })).toEqual({ code: "PASS", output: "log" });
});

test("findings lead the output and give the location", async () => {
  expect(await runStrictly(faulty, { code: "PASS", output: "log" })).toMatchObject({
    code: "FAIL",
    output: expect.stringMatching(/^\S*faulty.test:2: .*log$/s),
    location: { file: faulty.sourcePath, line: 2 },
  });
});

test("no expectation of failure hides a finding", async () => {
  const outcome = { code: "FAIL", expectsFailure: true };
  expect(await runStrictly(faulty, outcome)).toMatchObject({ code: "FAIL", expectsFailure: false });
  expect(await runStrictly(faulty, outcome, true)).toMatchObject({ code: "UNRESOLVED" });
});

test.each([
  ["UNSUPPORTED", "FAIL"],
  ["UNRESOLVED", "UNRESOLVED"],
  ["EXCLUDED", "EXCLUDED"],
])("%s becomes %s", async (code, becomes) => {
  expect(await runStrictly(faulty, { code })).toMatchObject({ code: becomes });
});
