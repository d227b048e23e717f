import fs from "node:fs";
import path from "node:path";
import { describeError, realPath, removeTree, shortHash, UserError } from "@tslit/base";
import type { Suite, Test } from "../model.ts";
import { RunFolder, tidy } from "./run-folder.ts";
import { fileNameFor } from "./temp-paths.ts";
import { systemFolder } from "./temporary-folder.ts";

/** Each would lead a program back to the user's own home folder or repository. */
const WAYS_OUT = /^(XDG_\w+_HOME|GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR))$/;

/**
 * Gives each test whose config says `isolate` a new folder outside the project. In it are `work`, where the test
 * starts, `home` and `%t`. A format is handed a copy of the test whose `execDirectory` is `work`.
 */
export class Isolation {
  /** The folders of failed tests. */
  readonly kept = new Set<string>();
  readonly #runFolders = new Map<Suite, RunFolder>();
  readonly #byWorkFolder = new Map<string, string>();
  readonly #latest = new Map<Test, string>();

  constructor(private readonly scratchRoot: string | undefined) {}

  /** Makes a new folder, and gives the test as its format is to see it. */
  enter(test: Test): Test {
    const parent = this.scratchRoot ?? systemFolder();
    try {
      const folder = fs.mkdtempSync(
        path.join(this.#runFolder(test.suite, parent), `${fileNameFor(test.pathInSuite)}-`),
      );
      const execDirectory = furnish(folder);
      this.#latest.set(test, folder);
      this.#byWorkFolder.set(execDirectory, folder);
      return { ...test, execDirectory };
    } catch (error) {
      throw new UserError(`cannot make a folder in ${parent} to isolate the test: ${describeError(error)}`);
    }
  }

  /** Undefined unless `enter` gave the test. */
  folderOf(test: Test): string | undefined {
    return this.#byWorkFolder.get(test.execDirectory);
  }

  empty(folder: string): void {
    removeTree(folder);
    furnish(folder);
  }

  /** Changes the variables in place. */
  confine(test: Test, environment: Record<string, string>): void {
    const folder = this.folderOf(test);
    if (folder !== undefined) confineTo(environment, path.join(folder, "home"), path.dirname(folder));
  }

  /** Removes the test's folder or, if it has failed, keeps it and gives its path. */
  leave(test: Test, hasFailed: boolean): string | undefined {
    const folder = this.#latest.get(test);
    if (folder === undefined) return undefined;
    this.#latest.delete(test);
    if (hasFailed) this.kept.add(folder);
    else tidy(() => removeTree(folder));
    return hasFailed ? folder : undefined;
  }

  close(): void {
    for (const runFolder of this.#runFolders.values()) {
      const root = realPath(runFolder.path);
      tidy(() => {
        const entries = fs.readdirSync(root).map((name) => path.join(root, name));
        for (const entry of entries) if (!this.kept.has(entry)) removeTree(entry);
      });
      runFolder.close();
    }
  }

  #runFolder(suite: Suite, parent: string): string {
    let runFolder = this.#runFolders.get(suite);
    if (runFolder) return realPath(runFolder.path);
    this.#runFolders.set(suite, (runFolder = new RunFolder(parent, `tslit-${shortHash(suite.configPath)}-`)));
    const root = realPath(runFolder.path);
    // Node takes a file's module type from the nearest package.json.
    if (isInPackage(root)) fs.writeFileSync(path.join(root, "package.json"), "{}\n");
    return root;
  }
}

/** Changes the variables in place. git looks for no repository in `ceiling` or above. */
export function confineTo(environment: Record<string, string>, home: string, ceiling: string): void {
  for (const name in environment) if (WAYS_OUT.test(name)) Reflect.deleteProperty(environment, name);
  environment.HOME = home;
  environment.GIT_CEILING_DIRECTORIES = ceiling;
  if (process.platform === "win32")
    for (const name of ["USERPROFILE", "APPDATA", "LOCALAPPDATA"]) environment[name] = environment.HOME;
}

function furnish(folder: string): string {
  const work = path.join(folder, "work");
  fs.mkdirSync(work, { recursive: true });
  fs.mkdirSync(path.join(folder, "home"));
  return work;
}

function isInPackage(folder: string): boolean {
  const parent = path.dirname(folder);
  return fs.existsSync(path.join(folder, "package.json")) || (parent !== folder && isInPackage(parent));
}
