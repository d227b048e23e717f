import fs from "node:fs";
import path from "node:path";
import { realPath, shortHash } from "@tslit/base";
import type { ConfigLoader } from "../config/config-loader.ts";
import type { Suite } from "../model.ts";
import { listFolder, statIfPresent } from "./listing.ts";

/** A path, as its suite and the steps from the suite's root. */
export interface Place {
  readonly suite: Suite;
  readonly steps: readonly string[];
}

/** Why a suite can have no tests. It is no error: a build may write the config of unit tests that it leaves out. */
export function whyAbsent({ configPath, sourceRoot }: Suite): string | undefined {
  if (statIfPresent(sourceRoot)?.isDirectory()) return undefined;
  return `the testSourceRoot of ${configPath} is not a folder: ${sourceRoot}`;
}

/** Finds suites and loads each once. */
export class Suites {
  readonly #configs: ConfigLoader;
  readonly #scratchRoot: string | undefined;
  readonly #byFolder = new Map<string, Suite | undefined>();

  /** With `scratchRoot`, every suite runs and writes under it, as it must when the sources are read-only. */
  constructor(configs: ConfigLoader, scratchRoot: string | undefined) {
    this.#configs = configs;
    this.#scratchRoot = scratchRoot;
  }

  /** Walks up from an absolute path, which need not exist, to the first folder with a config. */
  async containing(target: string): Promise<Place | undefined> {
    const steps: string[] = [];
    for (let folder = target; ; folder = path.dirname(folder)) {
      const suite = await this.at(folder);
      if (suite) return { suite, steps: steps.reverse() };
      if (folder === path.dirname(folder)) return undefined;
      steps.push(path.basename(folder));
    }
  }

  /** The suite whose config is in this very folder. `files` saves a look at the disk. */
  async at(folder: string, files?: readonly string[]): Promise<Suite | undefined> {
    if (this.#byFolder.has(folder)) return this.#byFolder.get(folder);
    const name = files
      ? this.#configs.suiteNames.find((candidate) => files.includes(candidate))
      : this.#configName(folder);
    const suite = name === undefined ? undefined : await this.#load(folder, name);
    this.#byFolder.set(folder, suite);
    return suite;
  }

  /** The first folder directly in this one that has a config. It is not loaded. */
  folderBelow(folder: string): string | undefined {
    try {
      return listFolder(folder)
        .folders.toSorted()
        .find((name) => this.#configName(path.join(folder, name)));
    } catch {
      return undefined;
    }
  }

  #configName(folder: string): string | undefined {
    if (!statIfPresent(folder)?.isDirectory()) return undefined;
    return this.#configs.suiteNames.find((name) => fs.existsSync(path.join(folder, name)));
  }

  async #load(folder: string, name: string): Promise<Suite> {
    const real = suitePath(folder);
    const known = this.#byFolder.get(real);
    if (known) return known;
    const configPath = path.join(real, name);
    const config = await this.#configs.loadSuite(configPath);
    const sourceRoot = suitePath(config.testSourceRoot ?? real);
    const execRoot = this.#relocate(suitePath(config.testExecRoot ?? real), config.name);
    const suite = { name: config.name, configPath, sourceRoot, execRoot, config, isLitSuite: /\.(py|cfg)$/.test(name) };
    this.#byFolder.set(real, suite);
    return suite;
  }

  #relocate(execRoot: string, name: string): string {
    if (this.#scratchRoot === undefined) return execRoot;
    const scratch = suitePath(this.#scratchRoot);
    if (`${execRoot}${path.sep}`.startsWith(scratch + path.sep)) return execRoot;
    return path.join(scratch, `${name.replace(/[^\w.-]+/g, "_")}-${shortHash(execRoot)}`);
  }
}

/** Resolves links, but keeps a drive that `subst` has made: people use one to stay within Windows' limit on a path. */
function suitePath(folder: string): string {
  const real = realPath(folder);
  const driveOf = (file: string): string => path.parse(path.resolve(file)).root.toUpperCase();
  return process.platform !== "win32" || driveOf(real) === driveOf(folder) ? real : path.resolve(folder);
}
