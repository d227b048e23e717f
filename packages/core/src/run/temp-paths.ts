import fs from "node:fs";
import path from "node:path";
import { prepareScratch, realPath, shortHash, type Scratch } from "@tslit/base";
import type { Test } from "../model.ts";

const SUFFIX = ".tmp";
/** Leaves room, within the 255 bytes of a file's name, for what tests add to `%t`. */
const LONGEST_VIRTUAL_NAME_BYTES = 180;

interface OutputFolder {
  readonly claimed: Set<string>;
  /** What was there before the run, under every name that could own it. */
  readonly stale: ReadonlyMap<string, readonly string[]>;
}

/** What to do with the files that an earlier run left. A run that executes nothing must not even make a folder. */
export type StaleTemps = "remove" | "keep" | "touch-nothing";

/** Gives each test of a run a `%t` of its own, and says what an earlier run left under it. */
export class TempPaths {
  /** By path and by real path: folders that are linked together share their names. */
  readonly #folders = new Map<string, OutputFolder>();
  readonly #execDirectories = new Set<string>();

  constructor(private readonly stale: StaleTemps) {}

  makeExecDirectory({ execDirectory }: Test): void {
    if (this.stale === "touch-nothing" || this.#execDirectories.has(execDirectory)) return;
    prepareScratch({ folder: execDirectory, stale: [] });
    this.#execDirectories.add(execDirectory);
  }

  /** `base` is `%t` without its suffix. Each call claims a new name, and changes no file. */
  claim(test: Test): { base: string; scratch: Scratch | undefined } {
    const directory = `${test.execDirectory}${path.sep}Output`;
    const folder = this.#folder(directory);
    const wanted = baseName(test);
    let name = wanted;
    for (let count = 2; folder.claimed.has(foldCase(name)); count++) name = `${wanted}-${count}`;
    folder.claimed.add(foldCase(name));
    const base = directory + path.sep + name;
    if (this.stale === "touch-nothing") return { base, scratch: undefined };
    const entries = this.stale === "remove" ? folder.stale.get(name) : undefined;
    return { base, scratch: { folder: directory, stale: entries ? this.#own(test, base, entries) : [] } };
  }

  /** Removes what is under a claimed `%t` now. */
  clear(test: Test, base: string): void {
    if (this.stale === "touch-nothing") return;
    const folder = path.dirname(base);
    prepareScratch({ folder, stale: this.#own(test, base, indexByOwner(folder).get(path.basename(base)) ?? []) });
  }

  #folder(directory: string): OutputFolder {
    let folder = this.#folders.get(directory);
    if (folder) return folder;
    const real = realPath(directory);
    folder = this.#folders.get(real) ?? { claimed: new Set(), stale: indexByOwner(real) };
    this.#folders.set(directory, folder).set(real, folder);
    return folder;
  }

  /** The `%t` of "a.tmp.test" begins with the `%t` of "a", and is not "a"'s to remove. */
  #own(test: Test, base: string, entries: readonly string[]): string[] {
    const directory = path.dirname(base);
    const isOtherTest = (name: string): boolean =>
      name.length > path.basename(base).length &&
      (this.#folder(directory).claimed.has(foldCase(name)) ||
        fs.existsSync(path.join(path.dirname(test.sourcePath), name)));
    return entries
      .filter((entry) => !possibleOwners(entry).some(isOtherTest))
      .map((entry) => path.join(directory, entry));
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
  for (const entry of fs.existsSync(directory) ? fs.readdirSync(directory) : []) {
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
