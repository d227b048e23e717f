import { spawn } from "node:child_process";
import { bin, cleanEnvironment, tslit, withReport } from "../../e2e/support/project.ts";

/** Where Debian's llvm-16-tools and llvm-22-tools put the lit package. */
export const LIT_PACKAGES = { 16: "/usr/lib/llvm-16/build/utils/lit", 22: "/usr/lib/llvm-22/utils/lit" };

/** Debian's own Python, which starts sooner than a version manager's. */
export const SYSTEM_PATH = "/usr/bin:/bin";

/** The text of a lit.cfg.py for a ShTest suite named "s" with ".test" files. `more` starts on line 5. */
export const pythonConfig = (more = "") => `import lit.formats
config.name = "s"
config.test_format = lit.formats.ShTest()
config.suffixes = [".test"]
${more}
`;

/** Runs tslit with a lit package named. */
export const tslitWith =
  (version) =>
  (cwd, args, { env, ...options } = {}) =>
    tslit(cwd, ["--lit-package", LIT_PACKAGES[version], ...args], { env: { PATH: SYSTEM_PATH, ...env }, ...options });

export const run = (cwd, args = [], options = {}) => tslitWith(22)(cwd, [...args, "."], options);
export const report = (cwd, args = [], options = {}) => withReport(tslitWith(22), cwd, [...args, "."], options);

/** Starts tslit and does not wait, for a test that sends it a signal. */
export const start = (cwd, args = []) =>
  spawn(process.execPath, [bin("tslit"), ...args, "."], {
    cwd,
    env: cleanEnvironment({ PATH: SYSTEM_PATH }),
    stdio: "ignore",
  });

/** The files of a suite whose format is the class `Mine` in `source`. It is a module, because lit has to pickle it. */
export const formatSuite = (source, files = {}, more = "") => ({
  "lit.cfg.py": pythonConfig(
    `sys.path.insert(0, os.path.dirname(__file__))\nimport mine\nconfig.test_format = mine.Mine()\n${more}`,
  ),
  "mine.py": `import copy, os, sys, time, subprocess, lit.formats, lit.Test, lit.TestRunner, lit.util
from lit.Test import *
${source}
`,
  ...files,
});

/** A format whose tests are Python statements, which see `test` and `lit_config` and may set `result`. */
export const STATEMENTS = `class Mine(lit.formats.FileBasedTest):
    def execute(self, test, lit_config):
        scope = dict(globals(), test=test, lit_config=lit_config, result=(PASS, ""))
        exec(compile(open(test.getSourcePath()).read(), test.getSourcePath(), "exec"), scope)
        return scope["result"]`;
