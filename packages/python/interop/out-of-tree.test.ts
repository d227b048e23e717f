import fs from "node:fs";
import path from "node:path";
import { execute, lit, LLVM_BIN, project, withReport, writeFiles } from "../../e2e/support/project.ts";
import { OUT_OF_TREE } from "../support/out-of-tree.ts";
import { tslitWith } from "../support/python-suite.ts";

const root = project(OUT_OF_TREE);
const verdicts = (runner, args = [], folder = root) => withReport(runner, folder, [...args, "build/test"]).codes;

beforeAll(() => {
  const compile = ["g++", "demo.cpp", "-lgtest", "-lgtest_main", "-pthread", "-o", "DemoTests"];
  expect(execute(path.join(root, "build/unittests"), compile).stderr).toBe("");
});

test("the suite has every kind of verdict under lit", () => {
  const codes = verdicts(lit);
  expect(
    Object.keys(codes)
      .filter((name) => codes[name] !== "PASS")
      .sort(),
  ).toEqual(["./DemoTests/Demo/Fails", "Mips/a.test", "expected.test", "missing-tool.test", "wrong.ll"]);
  expect(Object.keys(codes)).toHaveLength(15);
});

describe.each([16, 22])("with the lit %d package", (version) => {
  test.each([[[]], [["-Dshell=bash", "-Dmode=other"]]])("the verdicts are lit's, given %j", (args) => {
    expect(verdicts(tslitWith(version), args)).toEqual(verdicts(lit, args));
  });

  test("a tool that is not found is noted", () => {
    const { stderr } = tslitWith(version)(root, ["--show-tests", "build/test"]);
    expect(stderr).toMatch(/note: .*subst\.py:\d+: Did not find demo-missing/);
  });

  test("the printed configs give the same verdicts without the Python ones", () => {
    const copy = project(OUT_OF_TREE);
    fs.copyFileSync(path.join(root, "build/unittests/DemoTests"), path.join(copy, "build/unittests/DemoTests"));
    for (const [folder, input] of [
      ["Unit", "Unit"],
      [".", "X86"],
    ]) {
      const printed = tslitWith(version)(copy, ["--print-config", `build/test/${input}`]).stdout;
      expect(printed).not.toContain("loadConfig");
      expect(printed.includes("X86/deep/lit.local.cfg.py")).toBe(input === "X86");
      writeFiles(path.join(copy, "build/test", folder), { "lit.site.cfg.ts": printed });
      fs.rmSync(path.join(copy, "build/test", folder, "lit.site.cfg.py"));
    }
    expect(verdicts(tslitWith(version), [], copy)).toEqual(verdicts(lit));
  });
});

test("FileCheck and not run as lit.llvm names them, and --builtin-tools=always puts ours in their place", () => {
  const folder = project({
    ...OUT_OF_TREE,
    ...Object.fromEntries(["FileCheck", "not", "count"].map((name) => [`broken/${name}`, "#!/bin/sh\nexit 9\n"])),
  });
  const site = OUT_OF_TREE["build/test/lit.site.cfg.py"].replace(LLVM_BIN, path.join(folder, "broken"));
  writeFiles(folder, { "build/test/lit.site.cfg.py": site });
  const tests = ["tool.test", "not-and-count.test"].map((name) => `build/test/${name}`);
  const codes = (...args) => Object.values(withReport(tslitWith(22), folder, [...args, ...tests]).codes);
  expect(codes()).toEqual(["FAIL", "FAIL"]);
  expect(codes("--builtin-tools=always")).toEqual(["PASS", "PASS"]);
});
