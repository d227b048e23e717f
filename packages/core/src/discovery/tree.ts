import path from "node:path";
import { realPath } from "@tslit/base";
import type { ConfigLoader } from "../config/config-loader.ts";
import type { Suite, Test } from "../model.ts";
import type { RunSettings } from "../run-settings.ts";
import { testsOfFolder, unreadableFolder, type Folder } from "./folder.ts";
import { listFolder, type Listing } from "./listing.ts";
import type { Suites } from "./suites.ts";

const NEVER_WALKED = new Set(["Output", ".svn", ".git"]);
const NOTHING: Listing = { files: [], folders: [], links: new Set(), dangling: [] };

/** A folder that has been read, with its local config loaded. */
export interface OpenFolder extends Folder {
  readonly parent: OpenFolder | undefined;
  readonly realSourcePath: string;
  readonly listing: Listing;
  /** Why the listing is empty, if the folder could not be read. */
  readonly readError?: unknown;
  readonly children: Map<string, OpenFolder>;
  tests?: readonly Test[];
}

/** The folders of every suite. Each is read once, so a test that is named twice is the same object. */
export class Tree {
  /** The local config files that have been loaded. */
  readonly localConfigs = new Map<Suite, string[]>();
  /** The suites that have been walked from their root. */
  readonly wholeSuites = new Set<Suite>();
  /** The nested suites that were walked and hold no test. */
  readonly emptySuites = new Set<Suite>();
  readonly #roots = new Map<Suite, OpenFolder>();

  constructor(
    private readonly suites: Suites,
    private readonly configs: ConfigLoader,
    private readonly settings: RunSettings,
  ) {}

  async root(suite: Suite): Promise<OpenFolder> {
    let root = this.#roots.get(suite);
    if (!root) {
      const { config, sourceRoot, execRoot } = suite;
      const folder = { suite, config, pathInSuite: "", sourcePath: sourceRoot, execPath: execRoot };
      root = await this.#open(folder, read(sourceRoot), undefined, sourceRoot);
      this.#roots.set(suite, root);
    }
    return root;
  }

  async child(parent: OpenFolder, name: string, contents?: Contents): Promise<OpenFolder> {
    let child = parent.children.get(name);
    if (!child) {
      const folder = {
        suite: parent.suite,
        config: parent.config,
        pathInSuite: path.posix.join(parent.pathInSuite, name),
        sourcePath: path.join(parent.sourcePath, name),
        execPath: path.join(parent.execPath, name),
      };
      child = await this.#open(folder, contents ?? read(folder.sourcePath), parent, realPathOfChild(parent, name));
      parent.children.set(name, child);
    }
    return child;
  }

  /** The tests of the folder itself. */
  async testsOf(folder: OpenFolder): Promise<readonly Test[]> {
    const { suite, config, pathInSuite, sourcePath, execPath, listing, readError } = folder;
    folder.tests ??= readError
      ? [unreadableFolder(folder, readError)]
      : await testsOfFolder({ suite, config, pathInSuite, sourcePath, execPath }, listing.files, this.settings);
    return folder.tests;
  }

  /** Adds the tests of the folder, of its sub-folders and of the suites nested there. */
  async walk(folder: OpenFolder, found: Test[], enclosing: readonly Suite[] = [folder.suite]): Promise<void> {
    const { config, listing } = folder;
    if (config.standaloneTests) {
      if (config.suffixes.length + config.excludes.length === 0) return;
      return this.configs.diagnose(
        "warning",
        `${folder.sourcePath}: standaloneTests is set, so suffixes and excludes have no effect`,
      );
    }
    if (folder.parent === undefined) this.wholeSuites.add(folder.suite);
    for (const test of await this.testsOf(folder)) found.push(test);
    for (const name of listing.dangling) {
      if (name[0] === "." || config.excludes.includes(name)) continue;
      this.configs.diagnose("warning", `${path.join(folder.sourcePath, name)} is a symbolic link to nothing`);
    }
    for (const name of listing.folders) {
      if (isPassedOver(folder, name) || closesLoop(folder, name)) continue;
      const contents = read(path.join(folder.sourcePath, name));
      const nested = await this.#nestedSuite(folder, name, contents.listing);
      if (!nested) await this.walk(await this.child(folder, name, contents), found, enclosing);
      else if (!enclosing.includes(nested)) await this.#walkNested(nested, found, enclosing);
    }
  }

  async #walkNested(suite: Suite, found: Test[], enclosing: readonly Suite[]): Promise<void> {
    const before = found.length;
    await this.walk(await this.root(suite), found, [...enclosing, suite]);
    if (found.length === before) this.emptySuites.add(suite);
  }

  /** A site config under the exec root wins over a config among the sources. */
  async #nestedSuite(
    { suite, pathInSuite, sourcePath }: OpenFolder,
    name: string,
    listing: Listing,
  ): Promise<Suite | undefined> {
    const source = path.join(sourcePath, name);
    const built = path.join(suite.config.testExecRoot ?? path.dirname(suite.configPath), pathInSuite, name);
    return (built === source ? undefined : await this.suites.at(built)) ?? this.suites.at(source, listing.files);
  }

  async #open(
    folder: Folder,
    contents: Contents,
    parent: OpenFolder | undefined,
    realSourcePath: string,
  ): Promise<OpenFolder> {
    const name = this.configs.localNames.find((candidate) => contents.listing.files.includes(candidate));
    let { config } = folder;
    if (name !== undefined) {
      const file = path.join(folder.sourcePath, name);
      config = await this.configs.loadLocal(file, config);
      this.localConfigs.set(folder.suite, [...(this.localConfigs.get(folder.suite) ?? []), file]);
    }
    return { ...folder, ...contents, config, parent, realSourcePath, children: new Map() };
  }
}

export function isPassedOver(parent: Folder, name: string): boolean {
  if (name === "node_modules" && !parent.suite.isLitSuite) return true;
  return NEVER_WALKED.has(name) || parent.config.excludes.includes(name);
}

type Contents = Pick<OpenFolder, "listing" | "readError">;

function read(folder: string): Contents {
  try {
    return { listing: listFolder(folder) };
  } catch (readError) {
    return { listing: NOTHING, readError };
  }
}

function realPathOfChild(parent: OpenFolder, name: string): string {
  const joined = path.join(parent.realSourcePath, name);
  return parent.listing.links.has(name) ? realPath(joined) : joined;
}

function closesLoop(parent: OpenFolder, name: string): boolean {
  const target = realPathOfChild(parent, name);
  for (let folder: OpenFolder | undefined = parent; folder; folder = folder.parent) {
    if (folder.realSourcePath === target) return true;
  }
  return false;
}
