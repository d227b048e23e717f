// Only the internal shell can call a module. For bash, scripts and background jobs, each command is a program too.
import path from "node:path";
import { cacheDirectory } from "@tslit/base";
import { makeStarterFolder } from "@tslit/process";
import { ShellError } from "../interpreter/shell-error.ts";
import type { Script } from "../script.ts";

const folders = new Map<string, string | undefined>();

/** The module of the command that has this name, if there is one. */
export function moduleOf(name: string, { inProcess }: Script): string | undefined {
  return inProcess && Object.hasOwn(inProcess.modules, name) ? inProcess.modules[name] : undefined;
}

/** The program for the command that has this name, if there is one. */
export function programOf(name: string, script: Script): string | undefined {
  if (moduleOf(name, script) === undefined) return undefined;
  const folder = programFolder(script);
  if (folder !== undefined) return path.join(folder, process.platform === "win32" ? `${name}.cmd` : name);
  throw new ShellError(`cannot make a program of the command '${name}'; set TSLIT_CACHE_DIR to a writable folder`);
}

/** Undefined if it cannot be made. */
export function programFolder({ inProcess, env }: Script): string | undefined {
  // Without one, another program of the same name could be tested by mistake. So the test's temporary folder will do.
  const parent = cacheDirectory() ?? env.TMPDIR;
  const key = JSON.stringify([parent, inProcess!.modules]);
  if (!folders.has(key)) {
    const starters = Object.entries(inProcess!.modules).map(([name, argument]) => ({
      name,
      program: "command.cjs",
      argument,
    }));
    folders.set(key, makeStarterFolder(starters, parent));
  }
  return folders.get(key);
}
