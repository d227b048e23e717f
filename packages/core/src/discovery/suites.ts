import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom, isFolder, isInside, realPath, shortHash, UserError } from "@tslit/base";
import type { ConfigLoader } from "../config/config-loader.ts";
import type { Suite } from "../model.ts";

/** A path, as its suite and the steps from the suite's root. */
export interface Place {
  readonly suite: Suite;
  readonly steps: readonly string[];
}

const NEVER_SEARCHED = ["**/node_modules/**", "**/.*/**", "**/Output/**", "**/Inputs/**"];
/** Enough for build/release/tools/clang/tools/extra/test. */
const SITE_DEPTH = 8;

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
  async at(folder: string, files?: readonly string[], hasNamesake = false): Promise<Suite | undefined> {
    if (this.#byFolder.has(folder)) return this.#byFolder.get(folder);
    const name = files
      ? this.#configs.suiteNames.find((candidate) => files.includes(candidate))
      : this.#configName(folder);
    const suite = name === undefined ? undefined : await this.#load(folder, name, hasNamesake);
    this.#byFolder.set(folder, suite);
    return suite;
  }

  /** The outermost suites below a folder. A config that a site config has loaded is not a suite of its own. */
  async below(folder: string): Promise<Suite[]> {
    const candidates = await this.foldersBelow(folder);
    const found: Suite[] = [];
    for (const candidate of candidates) {
      const roots = found.flatMap(({ configPath, sourceRoot }) => [path.dirname(configPath), sourceRoot]);
      if (roots.some((root) => isInside(root, suitePath(candidate)))) continue;
      const isLoaded = this.#configs.files.has(path.join(suitePath(candidate), this.#configName(candidate) ?? ""));
      if (isLoaded && !this.#byFolder.has(suitePath(candidate))) continue;
      const hasNamesake = candidates.filter((other) => path.basename(other) === path.basename(candidate)).length > 1;
      const suite = await this.at(candidate, undefined, hasNamesake);
      if (suite) found.push(suite);
    }
    return found;
  }

  /** The folders below this one that have a config: those of site configs first, and then the nearest. */
  async foldersBelow(folder: string, names = this.#configs.suiteNames, deep = Infinity): Promise<string[]> {
    const { default: glob } = await import("fast-glob");
    const patterns = names.map((name) => `**/${glob.escapePath(name)}`);
    const files = await glob(patterns, {
      cwd: folder,
      deep,
      ignore: NEVER_SEARCHED,
      suppressErrors: true,
      followSymbolicLinks: false,
    });
    const isSite = (file: string): number => Number(isSiteConfig(path.basename(file)));
    const depth = (file: string): number => file.split("/").length;
    files.sort().sort((left, right) => isSite(right) - isSite(left) || depth(left) - depth(right));
    return [...new Set(files.map((file) => path.resolve(folder, path.dirname(file))))];
  }

  /** The folders with a site config that are around this one, or not far below it. */
  async siteFoldersNear(folder: string): Promise<string[]> {
    const around = foldersUpFrom(path.resolve(folder));
    const below = await this.foldersBelow(folder, this.#configs.suiteNames.filter(isSiteConfig), SITE_DEPTH);
    return [...new Set([...around.filter((each) => isSiteConfig(this.#configName(each) ?? "")), ...below])];
  }

  hasConfig(folder: string): boolean {
    return this.#configName(folder) !== undefined;
  }

  #configName(folder: string): string | undefined {
    if (!isFolder(folder)) return undefined;
    return this.#configs.suiteNames.find((name) => fs.existsSync(path.join(folder, name)));
  }

  async #load(folder: string, name: string, hasNamesake: boolean): Promise<Suite> {
    const real = suitePath(folder);
    const known = this.#byFolder.get(real);
    if (known) return known;
    const configPath = path.join(real, name);
    const config = await this.#configs.loadSuite(configPath, hasNamesake);
    const sourceRoot = suitePath(config.testSourceRoot ?? real);
    if (!isFolder(sourceRoot)) {
      const fix = "correct it, make that folder, or add this suite's folder to the excludes of the suite around it";
      throw new UserError(`the testSourceRoot of ${configPath} is not a folder: ${sourceRoot}; ${fix}`);
    }
    const execRoot = this.#relocate(suitePath(config.testExecRoot ?? real), config.name);
    const suite = {
      name: config.name,
      configPath,
      sourceRoot,
      execRoot,
      config,
      isLitSuite: this.#configs.isLitConfig(configPath),
    };
    this.#byFolder.set(real, suite);
    return suite;
  }

  #relocate(execRoot: string, name: string): string {
    if (this.#scratchRoot === undefined) return execRoot;
    const scratch = suitePath(this.#scratchRoot);
    if (isInside(scratch, execRoot)) return execRoot;
    return path.join(scratch, `${name.replace(/[^\w.-]+/g, "_")}-${shortHash(execRoot)}`);
  }
}

function isSiteConfig(name: string): boolean {
  return name.includes(".site.cfg");
}

/** Resolves links, but keeps a drive that `subst` has made: people use one to stay within Windows' limit on a path. */
function suitePath(folder: string): string {
  const real = realPath(folder);
  const driveOf = (file: string): string => path.parse(path.resolve(file)).root.toUpperCase();
  return process.platform !== "win32" || driveOf(real) === driveOf(folder) ? real : path.resolve(folder);
}
