import fs from "node:fs";
import path from "node:path";
import { isExecutableFile, namesIn, orUndefined, realPath, UserError, which } from "@tslit/base";

/** A place where the lit package may be. With neither `folder` nor `launcher`, it is the interpreter's own path. */
export interface Installation {
  readonly interpreter: string;
  readonly folder?: string;
  /** A Python script that sets up the module path, and perhaps a config map, and then starts lit. */
  readonly launcher?: string;
  /** A launcher to use only if the interpreter's own path has no lit. */
  readonly fallback?: string;
}

const MAX_LAUNCHER_BYTES = 1 << 22;

/** `folders` are those of --path. */
export function searchPathOf(folders: readonly string[], env: NodeJS.ProcessEnv): string[] {
  return [...folders, ...(env.PATH ?? "").split(path.delimiter)].filter(Boolean);
}

/** The places to try, best first. */
export function* installations(
  litPackage: string | undefined,
  searchPath: readonly string[],
  env: NodeJS.ProcessEnv,
): Generator<Installation> {
  const pythons = interpreters(searchPath);
  if (litPackage !== undefined) return yield* named(path.resolve(litPackage), searchPath, pythons);
  // A build's own script comes first: only it has the config map, and its package is the one that the configs expect.
  yield* launchers(["llvm-lit", "llvm-lit.py"], searchPath, pythons);

  const scripts = (function* () {
    yield* launchers(["lit"], searchPath, pythons);
    yield* launchers(versionedNames(searchPath), searchPath, pythons);
  })();
  const script = scripts.next().value;
  const early = pythons.slice(0, 1).filter((interpreter) => mayImportLit(interpreter, searchPath, env));
  // To start an interpreter that has no lit takes as long as a short run, so one start serves for both if it can.
  for (const interpreter of early)
    yield script && identityOf(script.interpreter) === identityOf(interpreter)
      ? { interpreter, fallback: script.launcher }
      : { interpreter };
  if (script) yield script;
  yield* scripts;
  yield* pythons.slice(early.length).map((interpreter) => ({ interpreter }));
}

/** A version manager's shim is slow to ask. pip installs a `lit` program, which gets a shim too or goes in the user's folder. */
function mayImportLit(interpreter: string, searchPath: readonly string[], env: NodeJS.ProcessEnv): boolean {
  if (path.basename(path.dirname(interpreter)) !== "shims" || env.PYTHONPATH || env.PYTHONUSERBASE) return true;
  return programs(["lit"], env.HOME ? [...searchPath, path.join(env.HOME, ".local/bin")] : searchPath).length > 0;
}

function named(location: string, searchPath: readonly string[], pythons: readonly string[]): Installation[] {
  if (startsLit(location)) return launchedBy(location, searchPath, pythons);
  const found = [path.join(location, "lit"), location].find((folder) =>
    fs.existsSync(path.join(folder, "LitConfig.py")),
  );
  if (found) return pythons.map((interpreter) => ({ interpreter, folder: path.dirname(found) }));
  throw new UserError(
    `--lit-package: ${location} has no lit package; name the folder that holds lit/LitConfig.py ` +
      "(llvm/utils/lit in LLVM's sources), or an llvm-lit script",
  );
}

function* launchers(
  names: readonly string[],
  searchPath: readonly string[],
  pythons: readonly string[],
): Generator<Installation, undefined> {
  for (const name of names)
    for (const file of programs([name], searchPath)) if (startsLit(file)) yield* launchedBy(file, searchPath, pythons);
}

/** Other programs are called "lit" too, and a version manager's shim is a shell script. */
function startsLit(file: string): boolean {
  return /^[ \t]*(?:from|import) lit\b|load_entry_point\(.lit\b/m.test(scriptText(file));
}

/** The script's own interpreter comes first, since `%python` and the configs' imports depend on it. */
function launchedBy(launcher: string, searchPath: readonly string[], pythons: readonly string[]): Installation[] {
  const text = scriptText(launcher);
  // pip starts a script with sh and an `exec` line when the interpreter's path is long or has a space.
  const [, quoted, bare] = /^#!.*\n'{3}exec' (?:["'](.+?)["']|(\S+))/.exec(text) ?? [];
  const name = quoted ?? bare ?? /^#!\s*(?:\S*\/env\s+(?:-\S+\s+)*)?(\S+)/.exec(text)?.[1];
  const own = name !== undefined && /py/.test(name) ? which(name, searchPath.join(path.delimiter)) : undefined;
  return [...new Set([...(own ? [own] : []), ...pythons])].map((interpreter) => ({
    interpreter,
    launcher,
  }));
}

function interpreters(searchPath: readonly string[]): string[] {
  const suffix = process.platform === "win32" ? ".exe" : "";
  return programs([`python3${suffix}`, `python${suffix}`], searchPath);
}

/** "lit-22" and the like, newest first. */
function versionedNames(searchPath: readonly string[]): string[] {
  const names =
    [...new Set(searchPath.map(realPath))]
      .flatMap(namesIn)
      .join("\n")
      .match(/^(?:llvm-)?lit-\d+$/gm) ?? [];
  const versionOf = (name: string): number => Number(name.replace(/\D+/, ""));
  return [...new Set(names)].sort((first, second) => versionOf(second) - versionOf(first));
}

function programs(names: readonly string[], searchPath: readonly string[]): string[] {
  const files = names
    .flatMap((name) => searchPath.map((folder) => path.resolve(folder, name)))
    .filter(isExecutableFile);
  const identities = files.map(identityOf);
  return files.filter((_, index) => identities.indexOf(identities[index]!) === index);
}

/** /bin is often a link to /usr/bin. A virtual environment's link to its interpreter, though, is another Python. */
function identityOf(program: string): string {
  return `${realPath(path.dirname(program))}\0${realPath(program)}`;
}

function scriptText(file: string): string {
  return orUndefined(() => (fs.statSync(file).size > MAX_LAUNCHER_BYTES ? "" : fs.readFileSync(file, "utf8"))) ?? "";
}
