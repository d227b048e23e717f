// Suites that both lit and tslit can run from the same folder, so that even the paths in their output agree.
import { lit, project, tslit } from "../../e2e/support/project.ts";

/**
 * Each test of "scripted" is the JSON of its outcome, which reaches what ShTest cannot. There is no XPASS, which
 * Debian's lit does not count as a failure. lit sums up a format's own codes in the order of their making, and tslit
 * in the order of their first tests; here the two are the same.
 */
const SCRIPTED_SUITE = {
  "scripted/lit.cfg.ts": `
import fs from "node:fs";
const OWN_CODES = { ODD: { name: "ODD", label: "Odd", isFailure: false }, BAD: { name: "BAD", label: "Bad", isFailure: true } };
function run(test) {
  const outcome = JSON.parse(fs.readFileSync(test.sourcePath, "utf8"));
  return { ...outcome, code: OWN_CODES[outcome.code] ?? outcome.code };
}
export default {
  name: "my.scripted",
  suffixes: [".json"],
  testFormat: { name: "Scripted", run },
  availableFeatures: ["zlib", "asserts"],
  substitutions: [["%z", "last"], ["%a", "first one"]],
};
`,
  "scripted/lit.cfg.py": `
import os, sys
sys.path.insert(0, os.path.dirname(__file__))
import scripted
config.name = "my.scripted"
config.suffixes = [".json"]
config.test_format = scripted.Scripted()
config.available_features = {"zlib", "asserts"}
config.substitutions = [("%z", "last"), ("%a", "first one")]
`,
  "scripted/scripted.py": `
import json, lit.formats, lit.Test as Test
OWN_CODES = {"BAD": Test.ResultCode("BAD", "Bad", True), "ODD": Test.ResultCode("ODD", "Odd", False)}
def to_result(outcome):
    code = OWN_CODES.get(outcome["code"]) or getattr(Test, outcome["code"])
    result = Test.Result(code, outcome.get("output", ""))
    for name, value in outcome.get("metrics", {}).items():
        result.addMetric(name, Test.toMetricValue(value))
    for name, part in outcome.get("subResults", {}).items():
        result.addMicroResult(name, to_result(part))
    return result
class Scripted(lit.formats.FileBasedTest):
    def execute(self, test, lit_config):
        with open(test.getSourcePath(), encoding="utf-8") as file:
            return to_result(json.load(file))
`,
  ...scriptedTests({
    "a/odd": { code: "ODD", output: "odd" },
    "a-b/bad": { code: "BAD" },
    "a.b/c/fail": { code: "FAIL", output: "<é> & ]]> \x1b[1mbold\0\n" },
    "flaky & <'quoted'>": { code: "FLAKYPASS" },
    measured: {
      code: "PASS",
      output: "measured",
      metrics: { size: 3, time: 2.34567, tie: 0.03125, text: "hi", nested: { b: [1, "x"], a: null } },
      subResults: { two: { code: "PASS", output: "part", metrics: { v: 1.5 } }, one: { code: "UNSUPPORTED" } },
    },
    timeout: { code: "TIMEOUT", output: "too slow" },
    unresolved: { code: "UNRESOLVED", output: "no verdict" },
  }),
};

const SHELL_SUITE = {
  "shell/lit.cfg.ts": `export default { name: "shell", suffixes: [".test"], testFormat: "ShTest" };`,
  "shell/lit.cfg.py": `
import lit.formats
config.name = "shell"
config.suffixes = [".test"]
config.test_format = lit.formats.ShTest()
`,
  "shell/fail.test": "RUN: false\n",
  "shell/left-out.test": "RUN: true\n",
  "shell/pass.test": "RUN: true\n",
  "shell/requires.test": "REQUIRES: a && b, c\nRUN: true\n",
  "shell/retried.test": "ALLOW_RETRIES: 2\nRUN: false\n",
  "shell/unsupported.test": "UNSUPPORTED: true\nRUN: true\n",
  "shell/xfail.test": "XFAIL: *\nRUN: false\n",
};

export const LEAVE_ONE_OUT = "--filter-out=left-out";

/** Runs both suites under lit and then tslit, in one fixed order, and gives what `observe(run, folder)` saw of each. */
export function underBoth(args, observe) {
  const folder = project({ ...SCRIPTED_SUITE, ...SHELL_SUITE });
  const allArgs = ["-j1", "--order=lexical", ...args, "scripted", "shell"];
  const [expected, actual] = [lit, tslit].map((runner) => observe(runner(folder, allArgs), folder));
  return { expected, actual };
}

function scriptedTests(outcomes) {
  return Object.fromEntries(
    Object.entries(outcomes).map(([name, outcome]) => [`scripted/${name}.json`, JSON.stringify(outcome)]),
  );
}
