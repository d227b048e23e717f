// Each command is a program too, which loads the module and calls it once.
import path from "node:path";
import { makeStarterFolder } from "@tslit/process";
import type { Script } from "../script.ts";

export const COMMAND_PROGRAM = path.join(TSLIT_DIST_DIRECTORY, "bin", "command.cjs");

const folders = new Map<string, string>();

/** The module of the command that has this name, if there is one. */
export function moduleOf(name: string, { inProcess }: Script): string | undefined {
  return inProcess && Object.hasOwn(inProcess.modules, name) ? inProcess.modules[name] : undefined;
}

/** The program for the command that has this name, if there is one. */
export function programOf(name: string, script: Script): string | undefined {
  if (moduleOf(name, script) === undefined) return undefined;
  return path.join(programFolder(script), process.platform === "win32" ? `${name}.cmd` : name);
}

/** It is checked again in each generation, since the cache may have been emptied between two runs. */
export function programFolder({ inProcess }: Script): string {
  const key = JSON.stringify(inProcess);
  if (!folders.has(key)) {
    const commands = Object.entries(inProcess!.modules);
    folders.set(
      key,
      makeStarterFolder(commands.map(([name, argument]) => ({ name, program: "command.cjs", argument }))),
    );
  }
  return folders.get(key)!;
}
