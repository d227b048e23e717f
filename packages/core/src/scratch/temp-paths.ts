import fs from "node:fs";
import path from "node:path";
import { prepareScratch, realPath, shortHash, type Scratch } from "@tslit/base";
import type { Test } from "../model.ts";
import { couldHaveMade, indexByOwner, possibleOwners } from "./ownership.ts";
import { RunFolder, tidy } from "./run-folder.ts";

/** Leaves room, within the 255 bytes of a file's name, for what tests add to `%t`. */
const LONGEST_NAME_BYTES = 180;

interface OutputFolder {
  readonly claimed: Set<string>;
  /** What was there before the round, under every name that could own it. */
  readonly stale: ReadonlyMap<string, readonly string[]>;
}

/** What to do with the files that an earlier run left. A run that executes nothing must not even make a folder. */
export type StaleTemps = "remove" | "keep" | "touch-nothing";

/** Gives each test of a run a `%t` of its own, and says what an earlier run left under it. */
export class TempPaths {
  /** By path and by real path: folders that are linked together share their names. */
  readonly #folders = new Map<string, OutputFolder>();
  readonly #execDirectories = new Set<string>();
  /** By exec root. Undefined where nothing can be written, which the first test will report. */
  readonly #runFolders = new Map<string, RunFolder | undefined>();

  constructor(private readonly stale: StaleTemps) {}

  /** The tests are to run again, so their names are free and their files are stale. */
  beginRound(): void {
    this.#folders.clear();
    this.#execDirectories.clear();
  }

  makeExecDirectory({ execDirectory }: Test): void {
    if (this.stale === "touch-nothing" || this.#execDirectories.has(execDirectory)) return;
    prepareScratch({ folder: execDirectory, stale: [] });
    this.#execDirectories.add(execDirectory);
  }

  /** `base` is `%t` without its suffix. Each call claims a new name, and changes no file of a test. */
  claim(test: Test): { base: string; scratch: Scratch | undefined } {
    const directory = this.#outputDirectory(test);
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

  /** Gives up a name that was never used. */
  release(base: string): void {
    this.#folders.get(path.dirname(base))?.claimed.delete(foldCase(path.basename(base)));
  }

  /** Removes what is under a claimed `%t` now. */
  clear(test: Test, base: string): void {
    if (this.stale === "touch-nothing") return;
    const folder = path.dirname(base);
    prepareScratch({ folder, stale: this.#own(test, base, indexByOwner(folder).get(path.basename(base)) ?? []) });
  }

  close(): void {
    for (const runFolder of this.#runFolders.values()) runFolder?.close();
  }

  /** The usual folders belong to the run that came first. One that starts while it goes on has a tree of its own. */
  #outputDirectory({ execDirectory, suite: { execRoot } }: Test): string {
    if (this.stale !== "touch-nothing" && !this.#runFolders.has(execRoot)) {
      this.#runFolders.set(execRoot, undefined);
      tidy(() => this.#runFolders.set(execRoot, new RunFolder(path.join(execRoot, "Output"), ".run-")));
    }
    const runFolder = this.#runFolders.get(execRoot);
    if (!runFolder || runFolder.isAlone) return `${execDirectory}${path.sep}Output`;
    return path.join(runFolder.path, path.join(path.sep, path.relative(execRoot, execDirectory)), "Output");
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
    const [directory, owner] = [path.dirname(base), path.basename(base)];
    const isOtherTest = (name: string): boolean =>
      name.length > owner.length &&
      (this.#folder(directory).claimed.has(foldCase(name)) ||
        fs.existsSync(path.join(path.dirname(test.sourcePath), name)));
    return entries
      .filter((entry) => !possibleOwners(entry).some(isOtherTest) && couldHaveMade(test, owner, entry))
      .map((entry) => path.join(directory, entry));
  }
}

export function fileNameFor(text: string): string {
  const name = text.replace(/[^\w.+-]/g, "_");
  return name.length <= LONGEST_NAME_BYTES ? name : `${name.slice(0, LONGEST_NAME_BYTES)}-${shortHash(text)}`;
}

/** The name of the test's file, or one made from the path of a virtual test. */
export function baseName({ sourcePath, pathInSuite, suite, execDirectory }: Test): string {
  const fileName = path.basename(sourcePath);
  if (pathInSuite === fileName || pathInSuite.endsWith(`/${fileName}`)) return fileName;
  return fileNameFor(path.posix.relative(path.relative(suite.execRoot, execDirectory) || ".", pathInSuite));
}

function foldCase(name: string): string {
  return process.platform === "linux" ? name : name.toLowerCase();
}
