// Python takes about as long to start as tslit takes to load, so the starter has the two happen side by side.
import fs from "node:fs";
import path from "node:path";
import { sharedByBundles } from "@tslit/base";
import { installations, searchPathOf } from "./installations.ts";
import { PythonProcess } from "./python-process.ts";

const OWN_CONFIGS = ["lit.site.cfg.ts", "lit.cfg.ts"];
const PYTHON_CONFIGS = ["lit.site.cfg.py", "lit.site.cfg", "lit.cfg.py", "lit.cfg"];

interface Waiting {
  readonly python: PythonProcess;
  readonly key: string;
}

const holder = sharedByBundles<{ waiting: Waiting }>("python");

/**
 * Starts an interpreter if this command line seems to lead to a Python config. It runs nothing of the suite or of lit
 * until it is told to, so a wrong guess only wastes its start.
 */
export function startPythonEarly(args: readonly string[]): boolean {
  const input = args.findLast((word) => !word.startsWith("-") && fs.existsSync(word));
  if (!args.some((word) => word.startsWith("--lit-package")) && !isInPythonSuite(path.resolve(input ?? "")))
    return false;
  const options = { "lit-package": { type: "string" }, path: { type: "string", multiple: true } } as const;
  const { values } = process.getBuiltinModule("node:util").parseArgs({ args: [...args], options, strict: false });
  const { "lit-package": litPackage, path: folders = [] } = values as { "lit-package"?: string; path?: string[] };
  const { env } = process;
  const [first] = installations(litPackage, searchPathOf(folders, env), env);
  if (first === undefined) return false;
  holder.waiting = { python: new PythonProcess(first.interpreter, env), key: keyOf(first.interpreter, env) };
  return true;
}

/** The one that was started early, if it is just what a new one would be. */
export function takeInterpreter(interpreter: string, env: NodeJS.ProcessEnv): PythonProcess {
  const { waiting } = holder;
  holder.waiting = undefined;
  if (waiting?.key === keyOf(interpreter, env)) return waiting.python;
  waiting?.python.close();
  return new PythonProcess(interpreter, env);
}

function isInPythonSuite(target: string): boolean {
  const has = (name: string): boolean => fs.existsSync(path.join(target, name));
  if (OWN_CONFIGS.some(has)) return false;
  return PYTHON_CONFIGS.some(has) || (path.dirname(target) !== target && isInPythonSuite(path.dirname(target)));
}

function keyOf(interpreter: string, env: NodeJS.ProcessEnv): string {
  return JSON.stringify([interpreter, process.cwd(), env]);
}
