import fs from "node:fs";
import path from "node:path";
import { execute, project, tslit, withReport, writeFiles } from "../../e2e/support/project.ts";
import { LIT_PACKAGES, pythonConfig, SYSTEM_PATH } from "../support/python-suite.ts";

const FILES = {
  "s/lit.cfg.py": pythonConfig("lit_config.note('version %d' % lit.__versioninfo__[0])"),
  "s/a.test": "RUN: echo\n",
};

test.each([
  ["a versioned script on the PATH", {}, 22],
  ["the interpreter's own path, before that", { PYTHONPATH: LIT_PACKAGES[16] }, 16],
])("finds the package through %s", (_, env, version) => {
  const { status, stderr } = tslit(project(FILES), ["s"], { env: { PATH: SYSTEM_PATH, ...env } });
  expect(stderr).toContain(`version ${version}`);
  expect(status).toBe(0);
});

test("prefers a package that the interpreter finds through a .pth file to a versioned script", () => {
  const folder = project(FILES);
  const env = { PATH: SYSTEM_PATH, HOME: folder };
  const site = execute(folder, ["python3", "-m", "site", "--user-site"], { env }).stdout.trim();
  writeFiles(folder, { [path.join(path.relative(folder, site), "llvm.pth")]: `${LIT_PACKAGES[16]}\n` });
  expect(tslit(folder, ["s"], { env }).stderr).toContain("version 16");
});

test("passes over an interpreter that cannot import it, and over what a wrapper prints", () => {
  const folder = project({
    ...FILES,
    "bin/python3": "#!/bin/sh\nexit 1\n",
    "bin/python": '#!/bin/sh\nprintf "starting {"\nexec /usr/bin/python3 "$@"\n',
  });
  const env = { PATH: path.join(folder, "bin") };
  expect(tslit(folder, ["--lit-package", LIT_PACKAGES[16], "s"], { env }).stderr).toContain("version 16");
});

describe("the interpreter that starts before the command line is read", () => {
  const wrapper = { "bin/python3": '#!/bin/sh\necho "$MARK" >> "${0%/*}/starts"\nexec /usr/bin/python3 "$@"\n' };
  const run = (args, files) => {
    const folder = project({ ...FILES, ...wrapper, ...files });
    const env = { PATH: `${folder}/bin:${SYSTEM_PATH}`, PYTHONPATH: LIT_PACKAGES[16], MARK: "first" };
    const result = tslit(folder, args, { env });
    return { ...result, starts: fs.readFileSync(path.join(folder, "bin/starts"), "utf8").trim().split("\n") };
  };

  const OPTIONS = [
    [[]],
    [["--lit-package", LIT_PACKAGES[22]]],
    [[`--lit-package=${LIT_PACKAGES[22]}`]],
    [["--path", "bin"]],
  ];

  test.each(OPTIONS)("is the one that loads the configs, with the options %j", (options) => {
    expect(run([...options, "s"])).toMatchObject({ status: 0, starts: ["first"] });
  });

  test.each(OPTIONS)("ends in silence if it is not needed, with the options %j", (options) => {
    expect(run([...options, "--version", "s"])).toMatchObject({ status: 0, stderr: "", starts: ["first"] });
  });

  test("is replaced if a config has changed the environment since", () => {
    const { stderr } = run(["own", "s"], {
      "own/lit.cfg.ts": 'process.env.MARK = "second";\nexport default { testFormat: "ShTest", suffixes: [".test"] };',
      "own/a.test": "RUN: echo\n",
      "s/lit.cfg.py": pythonConfig("import os\nlit_config.note('mark ' + os.environ['MARK'])"),
    });
    expect(stderr).toContain("mark second");
  });
});

test.each([
  ["no Python", false, "found no python3"],
  ["no package", true, "No module named 'lit'"],
])("with %s, says how to get one", (_, hasPython, reason) => {
  const folder = project(FILES);
  if (hasPython) fs.symlinkSync("/usr/bin/python3", path.join(folder, "python3"));
  const { status, stderr } = tslit(folder, ["s"], { env: { PATH: folder } });
  expect(stderr).toContain(reason);
  expect(stderr).toMatch(/pip install lit.*--lit-package/);
  expect(status).toBe(2);
});

test.each([
  "import lit.main\nlit.main.main()",
  "from lit.main import main, create_params\nmain(create_params({}, ['a=b']))",
])("a script can start lit as it likes: %j", (start) => {
  const folder = project({ ...FILES, start: `import sys\nsys.path.insert(0, "${LIT_PACKAGES[16]}")\n${start}\n` });
  const { status, stderr } = tslit(folder, ["--lit-package=start", "s"], { env: { PATH: SYSTEM_PATH } });
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining("version 16") });
});

describe("a generated llvm-lit", () => {
  const folder = project({
    "src/lit.cfg.py": pythonConfig(`config.test_source_root = os.path.dirname(__file__)
config.substitutions.append(("%built", config.built + lit_config.params["build_mode"] + lit_config.params["user"]))`),
    "src/a.test": "RUN: test %built = site-Release-mine\n",
  });
  writeFiles(folder, {
    "build/lit.site.cfg.py": `config.built = "site-"\nlit_config.load_config(config, "${folder}/src/lit.cfg.py")`,
    "build/bin/llvm-lit": `#!/usr/bin/python3
import os, sys
root = os.path.join(os.path.dirname(__file__), "../..")
parameters = {"build_mode": "Release", "user": "-theirs"}
parameters["config_map"] = {os.path.realpath(root + "/src/lit.cfg.py"): root + "/build/lit.site.cfg.py"}
sys.path.insert(0, "${LIT_PACKAGES[16]}")
if __name__ == "__main__":
    from lit.main import main
    main(parameters)
`,
  });

  test.each([
    ["the PATH", [], `${folder}/build/bin:${SYSTEM_PATH}`],
    ["--lit-package", ["--lit-package", "build/bin/llvm-lit"], SYSTEM_PATH],
  ])("gives its config map and parameters, when found through %s", (_, args, PATH) => {
    const { codes } = withReport(tslit, folder, [...args, "-Duser=-mine", "src/a.test"], { env: { PATH } });
    expect(codes).toEqual({ "a.test": "PASS" });
  });
});
