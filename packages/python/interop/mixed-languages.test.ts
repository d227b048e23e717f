import { config, project, readFile, tslit, withReport } from "../../e2e/support/project.ts";
import { formatSuite, pythonConfig, report, run } from "../support/python-suite.ts";

const prints = (command, text) => `RUN: test "${command}" = "${text}"\n`;

test("a TypeScript config wins, and needs no Python", () => {
  const folder = project({ "lit.cfg.ts": config(), "lit.cfg.py": "raise SystemExit(1)", "a.test": "RUN: echo\n" });
  expect(withReport(tslit, folder, ["."], { env: { PATH: folder } }).codes).toEqual({ "a.test": "PASS" });
});

test("a Python local config sees a TypeScript suite, and keeps what it cannot express", () => {
  const folder = project({
    "lit.cfg.ts":
      config(`substitutions: [[/%up\\((\\w+)\\)/, (_: string, word: string) => word.toUpperCase()], ["%c++", "g++"]],
      targetTriple: "arm-none-eabi", data: { targets: new Set(["ARM"]) }`),
    "d/lit.local.cfg": `assert config.targets == {"ARM"} and not config.test_format.execute_external
config.substitutions = [(pattern, value.replace("g++", "clang++")) for pattern, value in config.substitutions]
config.substitutions.append(("%triple", config.target_triple))`,
    "d/a.test": prints("%up(a) %c++ %triple", "A clang++ arm-none-eabi"),
    "d/b.test": "UNSUPPORTED: eabi\nRUN: false\n",
  });
  expect(report(folder).codes).toEqual({ "d/a.test": "PASS", "d/b.test": "UNSUPPORTED" });
});

test("lint, isolate and setup hold below a Python local config, and for a format written in Python", () => {
  const isolated = "RUN: not ls a.test\nRUN: touch %t made && printenv FROM_SETUP\n";
  const { "lit.cfg.py": own, ...module } = formatSuite(
    "class Mine(lit.formats.ShTest):\n    def execute(self, *a): return super().execute(*a)",
  );
  const folder = project({
    "lit.cfg.ts": config(`lint: false, isolate: true, setup({ environment }) { environment.FROM_SETUP = "1"; }`),
    "plain/lit.local.cfg": "config.available_features.add('here')",
    "plain/a.test": `${isolated}RUN: echo a | FileCheck %s\nCHECK: a\nCHEKC: b\n`,
    "own/lit.local.cfg": own,
    "own/mine.py": module["mine.py"],
    "own/a.test": isolated,
  });
  expect(report(folder).codes).toEqual({ "own/a.test": "PASS", "plain/a.test": "PASS" });
});

test("a Python local config below a TypeScript one has the objects of the first and the edits of the second", () => {
  const folder = project({
    "lit.cfg.py": pythonConfig("config.probe = lambda: 'probed'\nconfig.cpus = ['a']"),
    "d/lit.local.cfg.ts": `export default (config) => { config.data.cpus.push("b"); config.substitutions.push(["%middle", "m"]); };`,
    "d/e/lit.local.cfg": "config.substitutions.append(('%all', config.probe() + ''.join(config.cpus)))",
    "d/e/a.test": prints("%middle %all", "m probedab"),
  });
  expect(report(folder).codes).toEqual({ "d/e/a.test": "PASS" });
});

test("a TypeScript config can load Python ones, and replace a format written in Python", () => {
  const folder = project({
    "lit.cfg.ts": `export default async (config, lit) => {
      config.data.given = "1";
      await lit.loadConfig(config, "first.py");
      config.testFormat = "ShTest";
      await lit.loadConfig(config, "second.py");
      config.environment.AFTER = "3";
    };`,
    "first.py": pythonConfig(`class Mine(lit.formats.ShTest): pass
config.test_format = Mine(); config.probe = lambda: config.given + "2"
import lit.llvm; lit.llvm.initialize(lit_config, config)`),
    "second.py": "config.environment['BEFORE'] = config.probe()",
    "a.test": "RUN: printenv BEFORE AFTER LOCAL | paste -sd, | grep -x 12,3,4\n",
    "d/lit.local.cfg": "from lit.llvm import llvm_config\nllvm_config.with_environment('LOCAL', '4')",
  });
  expect(report(folder)).toMatchObject({ status: 0, codes: { "a.test": "PASS" } });
});

describe("a Python site config that loads a TypeScript config", () => {
  const suite = (main) =>
    project({
      "lit.site.cfg.py": `config.compiler = "cc"
lit_config.load_config(config, os.path.dirname(__file__) + "/main.ts")
config.substitutions.append(("%name", config.name))`,
      "main.ts": `export default async (config, lit) => { ${main} };`,
      "rest.py": pythonConfig(),
      "a.test": prints("%cc %name", "cc s"),
    });

  test("hands its attributes over and goes on afterwards", () => {
    const main = `config.substitutions.push(["%cc", config.data.compiler]); await lit.loadConfig(config, "rest.py");`;
    expect(report(suite(main)).codes).toEqual({ "a.test": "PASS" });
  });

  test("stops at its error", () => {
    expect(run(suite(`lit.fatal("broken")`))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/main\.ts.*broken/),
    });
  });
});

test("a Python config that changes a ShTest keeps its variables and clean-up, and may escape a name's braces", () => {
  const folder = project({
    "lit.cfg.ts": `import { shTest } from "tslit";
const testFormat = shTest({ expandVariables: true, cleanupCommands: ["echo > cleaned"] });
export default { name: "s", testFormat, suffixes: [".test"] };`,
    "d/lit.local.cfg": String.raw`config.test_format.preamble_commands = ["A=%{a}"]
config.substitutions.append((r"%\{a\}", "3"))`,
    "d/a.test": "DEFINE: %{a} = 2\nRUN: not --status=%{a} count $A $A\n",
  });
  expect(withReport(tslit, folder, ["."]).codes).toEqual({ "d/a.test": "PASS" });
  expect(readFile(folder, "d/cleaned")).toBe("\n");
});
