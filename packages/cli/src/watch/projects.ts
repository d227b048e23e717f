import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { foldersUpFrom, isInside } from "@tslit/base";

const SYSTEM_FILE =
  /^(\/(usr|s?bin|lib\w*|etc|dev|proc|nix|snap|System|opt\/homebrew)\/|[A-Z]:\\(Windows|Program Files))/i;

/** Whether it is installed on the machine, and so no part of what the user is working on. */
export function isSystemFile(file: string): boolean {
  return SYSTEM_FILE.test(file);
}

/**
 * The folder in which a change may matter to what is in `folder`: its repository, its package, the folder where tslit
 * started, or else itself. Undefined where that would be far more than one project.
 */
export function projectAround(folder: string, cwd: string): string | undefined {
  const above = foldersUpFrom(folder).filter((each) => !isTooWide(each));
  const has = (name: string) => (candidate: string) => fs.existsSync(path.join(candidate, name));
  return (
    above.find(has(".git")) ?? above.findLast(has("package.json")) ?? above.find((next) => next === cwd) ?? above[0]
  );
}

/** The shared libraries that a program loads as it starts, where `ldd` can tell. */
export async function librariesOf(program: string, env: Readonly<Record<string, string>>): Promise<string[]> {
  const { execa } = await import("execa");
  const { stdout } = await execa("ldd", [program], { env, reject: false });
  return [...(stdout ?? "").matchAll(/=> (\/.*) \(0x/g)].map(([, file]) => file!).filter((file) => !isSystemFile(file));
}

function isTooWide(folder: string): boolean {
  return folder === path.dirname(folder) || [os.homedir(), os.tmpdir()].some((wide) => isInside(folder, wide));
}
