import fs from "node:fs";
import vm from "node:vm";
import { cleanEnvironment, project } from "../../e2e/support/project.ts";
import { executeScript } from "../src/interpreter/execute-script.ts";

/** A script of these lines, in a new folder that holds `files`. A line is a string or an array of pieces. */
export function script(lines, { files, ...fields } = {}) {
  return {
    file: "a.test",
    lines: [lines].flat().map((text, index) => ({
      text: [text].flat(),
      label: `RUN: at line ${index + 1}`,
      line: index + 1,
    })),
    cwd: fields.cwd ?? project(files),
    env: cleanEnvironment(),
    pipefail: true,
    builtinTools: "auto",
    record: { stdout: true, programs: true },
    ...fields,
  };
}

/** Runs a script of built-ins on this thread. Adds `cwd`, and `status`, which is the exit code or the ending's kind. */
export async function runHere(lines, fields) {
  const made = script(lines, fields);
  return withStatus(await executeScript(made), made);
}

export function withStatus(result, { cwd }) {
  const { ending } = result;
  return { ...result, cwd, status: ending.kind === "passed" ? 0 : (ending.exitCode ?? ending.kind) };
}

/** A zombie counts as ended, since in a container there may be nobody to wait for an orphan. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

export async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 10));
}

/** Workers see the real environment, of which Jest gives a test only a copy. */
export function chooseLauncher(name) {
  vm.runInThisContext("process").env.TSLIT_LAUNCHER = name;
}
