import { childConfig, defaultConfig } from "../../src/config/defaults.ts";
import { checkFields, normalizeFields, withoutUnsetFields } from "../../src/config/fields.ts";

test.each([
  [{ sufixes: [] }, 'unknown config field "sufixes"; did you mean "suffixes"?'],
  [{ test_exec_root: "x" }, 'did you mean "testExecRoot"?'],
  [{ llvmToolsDir: "x" }, 'keep values of your own under "data"'],
  [{ suffixes: ".test" }, `"suffixes" must be an array of strings, but it is '.test'`],
  [
    {
      substitutions: [
        ["%a", "b"],
        ["%c", undefined],
      ],
    },
    "but it holds [ '%c', undefined ]",
  ],
  [{ environment: { A: "a", B: 1 } }, "but it has B: 1"],
  [{ testFormat: function shTest() {} }, "must be a format, such as shTest()"],
  [{ environment: ["A=1"] }, "must be an object whose values are strings"],
  [{ excludes: ["a", 2] }, "but it holds 2"],
  [{ timeout: -1 }, "must be a number of seconds from 0, but it is -1"],
])("%j is refused", (fields, message) => expect(() => checkFields(fields)).toThrow(message));

test("a local config's edits do not reach its parent", () => {
  const parent = defaultConfig("/suite", { env: { HOME: "/home", SECRET: "x" }, path: [], features: [] });
  parent.data.tools = ["cc"];
  const child = childConfig(childConfig(parent));
  child.data.tools.push("ld");
  child.availableFeatures.add("x");
  child.environment.HOME = "/elsewhere";
  expect([parent.data.tools, parent.availableFeatures.size, parent.environment.HOME]).toEqual([["cc"], 0, "/home"]);
  expect(child.root).toBe(parent);
  expect(child.environment.SECRET).toBeUndefined();
});

test("a config that takes process.env gets a copy", () => {
  const config = Object.assign(defaultConfig("/suite", { env: {}, path: [], features: [] }), {
    environment: process.env,
  });
  normalizeFields(config);
  expect(config.environment).not.toBe(process.env);
  expect(config.environment.PATH).toBe(process.env.PATH);
});

test("undefined in the object form counts only for a field that can be undefined, or is unknown", () => {
  const fields = { timeout: undefined, excludes: undefined, parallelismGroup: undefined, typo: undefined, name: "s" };
  expect(Object.keys(withoutUnsetFields(fields))).toEqual(["parallelismGroup", "typo", "name"]);
});
