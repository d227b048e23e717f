import fs from "node:fs";
import path from "node:path";

const SCRIPT = "from_cmake.py";
const RUNS_SCRIPT = `import os,runpy;runpy.run_path(os.path.normpath(os.path.realpath(__file__)+"/../../${SCRIPT}"),run_name="__main__")`;

/**
 * LLVM's CMake gives LLVM_EXTERNAL_LIT to Python, so the `tslit` program is made valid in both languages. What
 * JavaScript takes for a comment after `0`, Python takes for a division and more statements, the last of them a
 * string that holds the rest of the file.
 */
export function addPythonEntry(root, dist) {
  const program = path.join(dist, "bin/tslit.cjs");
  const [start, ...rest] = fs.readFileSync(program, "utf8").split(/(?<="use strict";)/);
  if (rest.join("").includes("'''")) throw new Error(`${program} must not hold ''', which would end Python's string`);
  fs.writeFileSync(program, `${start}0//1;${RUNS_SCRIPT};r'''\n${rest.join("")}//'''\n`);
  fs.copyFileSync(path.join(root, "packages/python/src/python", SCRIPT), path.join(dist, SCRIPT));
}
