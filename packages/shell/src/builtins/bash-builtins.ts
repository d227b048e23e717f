// The commands that bash carries out itself, for a script in which we stand in for it. See `reasonForBash`.
import fs from "node:fs";
import path from "node:path";
import { canonicalPath, type Environment } from "@tslit/process";
import type { Prepare } from "./builtin.ts";
import { folderToEnter } from "./directories.ts";
import { bashEcho } from "./echo.ts";
import { applySettings } from "./env.ts";

/** As in bash, the folder keeps the name that it was entered by, and ".." takes the last part off that name. */
const cd: Prepare =
  ([name]) =>
  async (context) => {
    const { shell } = context;
    const physical = folderToEnter(name!, context);
    const logical = path.resolve(shell.cwd, name!);
    const cwd = fs.existsSync(`${logical}/`) ? logical : physical;
    Object.assign(shell, { cwd, folderIdentity: identityOf(cwd), env: { ...shell.env, OLDPWD: shell.cwd, PWD: cwd } });
    return 0;
  };

const exportAll: Prepare =
  (args) =>
  async ({ shell }) => {
    shell.env = applySettings(shell.env, args, 0).env;
    return 0;
  };

export const BASH_BUILTINS = new Map<string, Prepare>([
  [":", () => async () => 0],
  ["true", () => async () => 0],
  ["false", () => async () => 1],
  ["cd", cd],
  ["echo", bashEcho],
  ["export", exportAll],
]);

/** The folder and the variables that bash has when it has started. */
export function startAsBash(folder: string, env: Environment): { cwd: string; env: Environment } {
  const physical = canonicalPath(folder);
  const cwd = env.PWD?.startsWith("/") && canonicalPath(env.PWD) === physical ? env.PWD : physical;
  return { cwd, env: { ...env, PWD: cwd, SHLVL: String((Number(env.SHLVL) || 0) + 1) } };
}

/** Differs for a folder that has been removed and made again, even if the system gives it the same number. */
export function identityOf(folder: string): string {
  const stats = fs.statSync(folder, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.birthtimeMs}`;
}
