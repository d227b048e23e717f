import path from "node:path";
import { defineConfig, defineFormat, runProgram } from "tslit";

const LIST_METHODS = `
import importlib, sys, unittest
module = importlib.import_module(sys.argv[1])
for suite in unittest.defaultTestLoader.loadTestsFromModule(module):
    for test in suite:
        print(test.id())
`;

const SKIPPED_BY_PYTHON = { name: "PYSKIP", label: "Skipped by Python", isFailure: false };

const unittest = defineFormat<string>({
  name: "PythonUnittest",

  async discover({ files, sourcePath, config }) {
    const tests = [];
    for (const file of files) {
      const module = path.basename(file, ".py");
      const argv = ["python3", "-B", "-c", LIST_METHODS, module];
      const { ending, stdout, stderr } = await runProgram({ argv, cwd: sourcePath, env: config.environment });
      if (ending.kind !== "exited" || ending.exitCode !== 0) throw new Error(`cannot load ${file}:\n${stderr}`);
      for (const id of stdout.split("\n").filter(Boolean)) {
        tests.push({ path: `${file}/${id.replace(`${module}.`, "")}`, file, data: id });
      }
    }
    return tests;
  },

  async run(test, context) {
    const argv = ["python3", "-B", "-m", "unittest", test.data];
    const program = { argv, cwd: path.dirname(test.sourcePath), env: context.environment(test), mergeStderr: true };
    const { ending, stdout: output } = await runProgram(program, { signal: context.signal });
    if (/^(OK|NO TESTS RAN) \(skipped=1\)$/m.test(output)) return { code: SKIPPED_BY_PYTHON, output };
    return { code: ending.kind === "exited" && ending.exitCode === 0 ? "PASS" : "FAIL", output };
  },
});

export default defineConfig({ name: "unittest", testFormat: unittest, suffixes: ["_test.py"] });
