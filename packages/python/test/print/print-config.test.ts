import fc from "fast-check";
import { printConfig } from "../../src/print/print-config.ts";
import { sourceOf } from "../../src/print/source.ts";
import { freshConfig } from "../../support/config.ts";

const CALLER = { PATH: "/bin", HOME: "/home/me", TOKEN: "secret" };

function print(fields, { locals = [], groups = {}, sourceRoot = "/suite" } = {}) {
  const config = freshConfig(fields);
  const suite = {
    name: config.name,
    configPath: "/suite/lit.cfg.py",
    sourceRoot,
    execRoot: "/scratch",
    config,
    isLitSuite: true,
  };
  return printConfig(suite, locals, groups, CALLER);
}

/** Runs the text as core would. `original` is what loading the first config gives. */
async function run(text, { original, env = CALLER } = {}) {
  const body = text.replace(/^import .*/m, "").replace("export default", "return");
  const shTest = (options = {}) => ({ name: "ShTest", options });
  const configure = new Function("defineConfig", "shTest", "process", body)((it) => it, shTest, { env });
  const config = freshConfig({ environment: { PATH: env.PATH } });
  const lit = { parallelismGroups: {}, loadConfig: async (target) => Object.assign(target, original) };
  await configure(config, lit);
  return { config, lit };
}

test("running the text gives every field back", async () => {
  const fields = {
    name: 'a "suite"',
    testFormat: { name: "ShTest", options: { executeExternal: true, extraSubstitutions: [[/a\/b/gu, "$1"]] } },
    suffixes: [".ll"],
    excludes: ["Inputs"],
    testSourceRoot: "/src",
    testExecRoot: "/build",
    environment: { PATH: "/tools:/bin", HOME: "/home/me", "A-B": "`${x}`\n" },
    substitutions: [
      ["%cc", "C:\\cc"],
      [/(?<!-)opt/gu, "/bin/opt"],
    ],
    availableFeatures: new Set(["zlib"]),
    limitToFeatures: new Set(["gpu"]),
    knownFeatures: new Set(),
    unsupported: true,
    pipefail: false,
    standaloneTests: true,
    recursiveExpansionLimit: 0,
    parallelismGroup: "gpu",
    testRetryAttempts: 2,
    timeout: 1.5,
    targetTriple: "arm-none-eabi",
    builtinTools: "never",
    commands: { tool: "/src/tool.ts" },
    warm: ["opt"],
    lint: true,
    isolate: true,
    data: { targets: new Set(["X86"]), "odd key": { list: [1, null] } },
  };
  expect(
    Object.keys(freshConfig())
      .filter((field) => !(field in fields))
      .sort(),
  ).toEqual(["parent", "root", "setup"]);
  const { config, lit } = await run(print(fields, { groups: { gpu: 1 }, sourceRoot: "/src" }));
  expect(config).toEqual(freshConfig(fields));
  expect(lit.parallelismGroups).toEqual({ gpu: 1 });
});

test("a lit suite is told how to keep lit's reading of its tests", async () => {
  const text = print({});
  expect((await run(text)).config.lint).toBeUndefined();
  expect((await run(text.replace("// config.lint", "config.lint"))).config.lint).toBe(false);
});

test("a suite that runs where it lives is printed with no path to tie it there", () => {
  expect(print({ testSourceRoot: "/suite" })).not.toContain("Root");
});

test("the caller's variables are passed on by name, never written out", async () => {
  const text = print({ environment: { ...CALLER, PATH: "/tools:/bin", MODE: "fast" } });
  expect(text).not.toMatch(/secret|\/home\/me/);
  const { config } = await run(text, { env: { PATH: "/usr/bin", TOKEN: "other" } });
  expect(config.environment).toEqual({ PATH: "/tools:/usr/bin", TOKEN: "other", MODE: "fast" });
});

test("functions are named, and taken from the original config", async () => {
  const original = {
    testFormat: { name: "Mine", run() {} },
    substitutions: [
      ["%a", "b"],
      [/c/, () => "d"],
    ],
    parallelismGroup: () => "gpu",
    data: { probe() {} },
  };
  const text = print(original);
  expect(text).toContain("config.substitutions[1], config.testFormat, config.parallelismGroup, config.data.probe");
  expect((await run(text, { original })).config).toMatchObject(original);
});

test("local configs are listed, and a file's name cannot leave its comment", async () => {
  const text = print({}, { locals: ["/suite/a/lit.local.cfg", "/suite/b\nthrow 1//lit.local.cfg"] });
  expect(text).toContain("//   /suite/a/lit.local.cfg\n");
  await expect(run(text)).resolves.toBeDefined();
});

test("any plain value is written as an expression for itself", () => {
  const property = fc.property(fc.jsonValue({ stringUnit: "binary" }), (value) => {
    expect(JSON.stringify(new Function(`return ${sourceOf(value)}`)())).toBe(JSON.stringify(value));
  });
  fc.assert(property, { seed: 1, examples: [[JSON.parse('{"__proto__": 1}')]] });
});
