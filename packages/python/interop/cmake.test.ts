import fs from "node:fs";
import path from "node:path";
import { bin, execute, project, writeFiles } from "../../e2e/support/project.ts";
import { LIT_PACKAGES, pythonConfig, SYSTEM_PATH } from "../support/python-suite.ts";

const PATH = `${path.dirname(process.execPath)}:${SYSTEM_PATH}`;

/** Laid out as LLVM's build is. The link is how npm installs the program. */
function build(binFolder) {
  const root = project({
    "src/test/lit.cfg.py": pythonConfig(`config.test_source_root = os.path.dirname(__file__)
config.substitutions.append(("%site", config.site + lit_config.params["USE_Z3"]))`),
    "src/test/good/a.test": "RUN: test %site = built0\n",
    "src/test/bad/a.test": "RUN: false\n",
    "build/CMakeCache.txt": "",
  });
  writeFiles(root, {
    "build/test/lit.site.cfg.py": `config.site = "built"\nlit_config.load_config(config, "${root}/src/test/lit.cfg.py")`,
    [`build/${binFolder}/llvm-lit`]: `#!/usr/bin/python3
import sys
sys.path.insert(0, "${LIT_PACKAGES[22]}")
from lit.main import main
main({"config_map": {"${root}/src/test/lit.cfg.py": "${root}/build/test/lit.site.cfg.py"}})
`,
  });
  fs.symlinkSync(bin("tslit"), path.join(root, "tslit"));
  return root;
}

/** The command of LLVM's `add_lit_target`. */
const check = (root, args, env = { PATH }) =>
  execute(`${root}/build/test`, ["/usr/bin/python3", `${root}/tslit`, "-sv", "--param", "USE_Z3=0", ...args], { env });

test("as LLVM_EXTERNAL_LIT it runs the build's whole suite, and fails the target", () => {
  const root = build("bin");
  const { status, stdout } = check(root, [`${root}/build/test`]);
  expect(stdout).toMatch(/Passed *: 1[^]*Failed *: 1/);
  expect(status).toBe(1);
});

test.each([
  ["one mode", "bin", []],
  ["several modes", "Release/bin", ["--param", "build_mode=Release"]],
])("in a build with %s, a target that names a source folder gets llvm-lit's config map", (_, binFolder, args) => {
  const root = build(binFolder);
  expect(check(root, [...args, `${root}/src/test/good`])).toMatchObject({ status: 0, stderr: "" });
});

test("without an llvm-lit, it takes the lit that CMake's Python imports", () => {
  const root = build("elsewhere");
  const { stderr } = check(root, [`${root}/build/test`], { PATH, PYTHONPATH: LIT_PACKAGES[16] });
  expect(stderr).toContain(`--lit-package=${LIT_PACKAGES[16]}`);
});

test("without Node, it says so", () => {
  const { status, stderr } = check(build("bin"), ["."], { PATH: project() });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("no node on the PATH") });
});
