import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { cacheDirectory, describeError, shortHash, uniqueName, UserError } from "@tslit/base";

export type ScriptFile = { readonly name: string } & ({ readonly text: string } | { readonly linkTo: string });

/**
 * Gives a folder that holds exactly this text in each script, and from which the system runs them. An empty script
 * passes whatever it is given, and one that cannot run passes under "!", so neither the cache nor its mount is trusted.
 * The folder's name depends on its contents and each file appears in one step, so any number of runs can share it.
 */
export function makeScriptFolder(filesIn: (folder: string) => readonly ScriptFile[], first = cacheDirectory()): string {
  const name = `tools-${shortHash(JSON.stringify(filesIn("")))}`;
  const temporary = process.platform === "win32" ? [os.tmpdir()] : [os.tmpdir(), "/var/tmp", "/dev/shm"];
  const folders = temporary.map((parent) => path.resolve(parent, `tslit-${process.getuid?.() ?? "user"}-${name}`));
  const failures: string[] = [];
  for (const folder of first === undefined ? folders : [path.join(first, name), ...folders]) {
    try {
      makePrivateFolder(folder);
      for (const file of filesIn(folder)) if (!isIntact(folder, file)) replace(folder, file);
      return folder;
    } catch (error) {
      failures.push(`${folder}: ${describeError(error)}`);
    }
  }
  const fix = "set TSLIT_CACHE_DIR to a writable folder from which programs may run";
  throw new UserError(`there is no place for the scripts that start tslit's tools (${failures.join("; ")}); ${fix}`);
}

function makePrivateFolder(folder: string): void {
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = fs.lstatSync(folder);
  if (process.getuid && (uid !== process.getuid() || (mode & 0o022) !== 0)) throw new Error("others may write there");
}

function isIntact(folder: string, file: ScriptFile): boolean {
  const target = path.join(folder, file.name);
  try {
    fs.accessSync(target, fs.constants.X_OK);
    return "text" in file ? fs.readFileSync(target, "utf8") === file.text : fs.readlinkSync(target) === file.linkTo;
  } catch {
    return false;
  }
}

function replace(folder: string, file: ScriptFile): void {
  const draft = path.join(folder, uniqueName(".draft"));
  try {
    if ("text" in file) fs.writeFileSync(draft, file.text, { mode: 0o755 });
    else fs.symlinkSync(file.linkTo, draft);
    // This fails on a file system that is mounted with "noexec".
    fs.accessSync(draft, fs.constants.X_OK);
    fs.renameSync(draft, path.join(folder, file.name));
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
