import fs from "node:fs";
import path from "node:path";
import { removeTree, shortHash } from "@tslit/files";
import type { Test } from "../test.ts";

const SUFFIX = ".tmp";
/** Leaves room, within the 255 bytes of a file's name, for what tests add to `%t`. */
const LONGEST_VIRTUAL_NAME_BYTES = 180;

interface OutputFolder {
  readonly claimed: Set<string>;
  /** What was there before the run, under every name that could own it. */
  readonly stale: ReadonlyMap<string, readonly string[]>;
}

/** Gives each test of a run a `%t` of its own, and clears what an earlier run left under it. */
export class TempPaths {
  /** By path and by real path: folders that are linked together share their names. */
  readonly #folders = new Map<string, OutputFolder>();
  readonly #execDirectories = new Set<string>();
  readonly #keepsStale: boolean;

  constructor(keepsStale: boolean) {
    this.#keepsStale = keepsStale;
  }

  makeExecDirectory({ execDirectory }: Test): void {
    if (!this.#execDirectories.has(execDirectory)) fs.mkdirSync(execDirectory, { recursive: true });
    this.#execDirectories.add(execDirectory);
  }

  /** `%t` without its suffix. Each call claims a new name. */
  claim(test: Test): string {
    const directory = `${test.execDirectory}${path.sep}Output`;
    // Checked each time, since a test may have removed it.
    if (!fs.existsSync(directory)) fs.mkdirSync(directory, { recursive: true });
    const folder = this.#folder(directory);
    const wanted = baseName(test);
    let name = wanted;
    for (let count = 2; folder.claimed.has(foldCase(name)); count++) name = `${wanted}-${count}`;
    folder.claimed.add(foldCase(name));
    const base = directory + path.sep + name;
    if (!this.#keepsStale) this.#remove(test, base, folder.stale.get(name) ?? []);
    return base;
  }

  /** Removes what is under a claimed `%t` now. */
  clear(test: Test, base: string): void {
    this.#remove(test, base, indexByOwner(path.dirname(base)).get(path.basename(base)) ?? []);
  }

  #folder(directory: string): OutputFolder {
    let folder = this.#folders.get(directory);
    if (folder) return folder;
    const real = fs.realpathSync.native(directory);
    folder = this.#folders.get(real) ?? { claimed: new Set(), stale: indexByOwner(real) };
    this.#folders.set(directory, folder).set(real, folder);
    return folder;
  }

  /** The `%t` of "a.tmp.test" begins with the `%t` of "a", and is not "a"'s to remove. */
  #remove(test: Test, base: string, entries: readonly string[]): void {
    for (const entry of entries) {
      const directory = path.dirname(base);
      const isOtherTest = (name: string): boolean =>
        name.length > path.basename(base).length &&
        (this.#folder(directory).claimed.has(foldCase(name)) ||
          fs.existsSync(path.join(path.dirname(test.sourcePath), name)));
      if (!possibleOwners(entry).some(isOtherTest)) removeTree(path.join(directory, entry));
    }
  }
}

function baseName(test: Test): string {
  const fileName = path.basename(test.sourcePath);
  if (test.pathInSuite === fileName || test.pathInSuite.endsWith(`/${fileName}`)) return fileName;
  const inFolder = path.posix.relative(path.relative(test.suite.execRoot, test.execDirectory) || ".", test.pathInSuite);
  const name = inFolder.replace(/[^\w.+-]/g, "_");
  return name.length <= LONGEST_VIRTUAL_NAME_BYTES
    ? name
    : `${name.slice(0, LONGEST_VIRTUAL_NAME_BYTES)}-${shortHash(inFolder)}`;
}

function foldCase(name: string): string {
  return process.platform === "linux" ? name : name.toLowerCase();
}

function indexByOwner(directory: string): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const entry of fs.readdirSync(directory)) {
    for (const owner of possibleOwners(entry)) {
      if (index.has(owner)) index.get(owner)!.push(entry);
      else index.set(owner, [entry]);
    }
  }
  return index;
}

function possibleOwners(entry: string): string[] {
  const owners: string[] = [];
  for (let at = entry.indexOf(SUFFIX); at >= 0; at = entry.indexOf(SUFFIX, at + 1)) owners.push(entry.slice(0, at));
  return owners;
}
