import fs from "node:fs";
import path from "node:path";
import { describeError, foldersUpFrom, readTextFile, UserError } from "@tslit/base";

/** What the nearest package.json says. */
export interface NodePackage {
  readonly folder: string;
  readonly name: string | undefined;
  /** The absolute path of each of its `bin` entries, by name. */
  readonly programs: Readonly<Record<string, string>>;
}

interface Manifest {
  readonly name?: unknown;
  readonly bin?: unknown;
  readonly workspaces?: unknown;
}

export function nearestPackage(start: string): NodePackage | undefined {
  const folder = foldersUpFrom(start).find((candidate) => fs.existsSync(path.join(candidate, "package.json")));
  if (folder === undefined) return undefined;
  const { name: anyName, bin } = readManifest(path.join(folder, "package.json"));
  const name = typeof anyName === "string" && anyName !== "" ? anyName : undefined;
  const entries = typeof bin === "string" ? [[name ?? "", bin]] : Object.entries(bin ?? {});
  const programs = entries
    .filter(([command, file]) => command && typeof file === "string")
    .map(([command, file]) => [path.basename(command!), path.resolve(folder, file as string)]);
  return { folder, name, programs: Object.fromEntries(programs) };
}

export function isInWorkspace({ folder }: NodePackage): boolean {
  return foldersUpFrom(path.dirname(folder)).some(isWorkspaceRoot);
}

/** Those that an npm script would have on its PATH, nearest first. */
export function installedProgramFolders(start: string): string[] {
  return foldersUpFrom(start)
    .map((folder) => path.join(folder, "node_modules", ".bin"))
    .filter((folder) => fs.existsSync(folder));
}

function isWorkspaceRoot(folder: string): boolean {
  if (fs.existsSync(path.join(folder, "pnpm-workspace.yaml"))) return true;
  const manifest = path.join(folder, "package.json");
  return fs.existsSync(manifest) && readManifest(manifest).workspaces !== undefined;
}

function readManifest(file: string): Manifest {
  try {
    return Object(JSON.parse(readTextFile(file))) as Manifest;
  } catch (error) {
    throw new UserError(`cannot read ${file}: ${describeError(error)}`);
  }
}
