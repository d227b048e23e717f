import { parseTestScript } from "../../../src/shtest/directives/parse.ts";
import { featureUses, runIfSupported } from "../../../src/shtest/features/conditions.ts";
import { fakeContext, fakeTest } from "../../../support/fakes.ts";

function outcomeOf(source, config = {}, context = fakeContext()) {
  const test = fakeTest({ availableFeatures: ["a", "b"], ...config });
  return runIfSupported(parseTestScript(source, "a.test"), test, context, () => ({ code: "PASS" }));
}

test("every REQUIRES must hold, and the output names those that do not", async () => {
  expect(await outcomeOf("REQUIRES: a, x, !b\nUNSUPPORTED: a")).toEqual({
    code: "UNSUPPORTED",
    output: "Test requires the following unavailable features: x, !b",
    requires: ["a", "x", "!b"],
    lacksFeatures: ["x"],
  });
});

test("only the features that stand in the way are lacking", async () => {
  const { lacksFeatures } = await outcomeOf("REQUIRES: (a || x) && y, y || t={{.*}}, !(a || z)");
  expect(lacksFeatures).toEqual(["y", "t={{.*}}"]);
});

test("the XFAIL line that holds is the place of an unexpected pass", async () => {
  expect((await outcomeOf("XFAIL: x\nXFAIL: a")).expectedAt).toMatchObject({ file: "a.test", line: 2 });
});

test("one UNSUPPORTED is enough", async () => {
  const { output } = await outcomeOf("UNSUPPORTED: x, a");
  expect(output).toBe("Test does not support the following features and/or targets: a");
});

test("limitToFeatures leaves only the tests that need one of them", async () => {
  const config = { limitToFeatures: new Set(["a"]) };
  const codes = ["", "REQUIRES: a || b", "REQUIRES: a"].map(async (source) => (await outcomeOf(source, config)).code);
  expect(await Promise.all(codes)).toEqual(["UNSUPPORTED", "UNSUPPORTED", "PASS"]);
});

test("parts of the target triple count in XFAIL and UNSUPPORTED, but not in REQUIRES", async () => {
  const config = { targetTriple: "x86_64-pc-linux" };
  expect(await outcomeOf("XFAIL: linux", config)).toMatchObject({ code: "PASS", expectsFailure: true });
  expect((await outcomeOf("UNSUPPORTED: x86", config)).code).toBe("UNSUPPORTED");
  expect((await outcomeOf("REQUIRES: x86", config)).code).toBe("UNSUPPORTED");
  expect((await outcomeOf("XFAIL: linux")).expectsFailure).toBe(false);
});

test("--exclude-xfail comes before REQUIRES", async () => {
  expect((await outcomeOf("XFAIL: *\nREQUIRES: x", {}, fakeContext({ excludeXfail: true }))).code).toBe("EXCLUDED");
});

test("* is only for XFAIL", async () => {
  await expect(outcomeOf("\nUNSUPPORTED: *")).rejects.toThrow("a.test:2: Error in UNSUPPORTED list:\ncouldn't parse");
});

test("the features of a test are listed with their lines", () => {
  expect(featureUses(parseTestScript("REQUIRES: a && !(b || t={{.*}})\nXFAIL: *, c", "a.test"))).toEqual([
    { feature: "a", line: 1 },
    { feature: "b", line: 1 },
    { feature: "t={{.*}}", line: 1 },
    { feature: "c", line: 2 },
  ]);
});
