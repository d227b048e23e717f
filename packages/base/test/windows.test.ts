import fs from "node:fs";
import { project, readFile } from "../../e2e/support/project.ts";
import { assertWritable, mergeSpellings, readVariable, variableName, writeFileAtomically } from "../src/index.ts";
import { windowsFileNames } from "../src/which.ts";

test("the names of variables have a case everywhere but on Windows", () => {
  const env = { Path: "old", Lib: "a", PATH: "new", LIB: "b" };
  expect(mergeSpellings(env, "win32")).toEqual({ PATH: "new", Lib: "b" });
  expect(mergeSpellings(env, "linux")).toBe(env);
  expect(["lib", "path", "New"].map((name) => variableName(["Lib"], name, "win32"))).toEqual(["Lib", "PATH", "New"]);
  expect(variableName(["Lib"], "lib", "linux")).toBe("lib");
  expect(["win32", "linux"].map((platform) => readVariable(env, "path", platform))).toEqual(["new", undefined]);
});

test.each([
  ["npm", ["npm.exe", "npm.cmd", "npm"]],
  ["python3.11", ["python3.11.exe", "python3.11.cmd", "python3.11"]],
  ["Node.EXE", ["Node.EXE", "Node.EXE.exe", "Node.EXE.cmd"]],
])("on Windows the command %s may be %j", (name, files) => {
  expect(windowsFileNames(name, ".EXE;.CMD;")).toEqual(files);
});

test("a file is replaced even if the system will not say what stdout is", () => {
  const folder = project({ report: "old" });
  const fstat = import.meta.jest.spyOn(fs, "fstatSync").mockImplementation(() => {
    throw Object.assign(new Error("EISDIR"), { code: "EISDIR" });
  });
  try {
    assertWritable(`${folder}/report`);
    writeFileAtomically(`${folder}/report`, "new");
  } finally {
    fstat.mockRestore();
  }
  expect(readFile(folder, "report")).toBe("new");
});
