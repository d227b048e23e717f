import path from "node:path";
import { addTo, isFolder } from "@tslit/base";
import type { Test } from "../model.ts";
import type { RunSettings } from "../run-settings.ts";
import { isDiscoveryFailure, testsAmong, testsOfFile, testsOfFolder } from "./folder.ts";
import type { Place } from "./suites.ts";
import { isPassedOver, type OpenFolder, type Tree } from "./tree.ts";

export type Lookup =
  /** `lines` are those that the user has named in each of the tests. */
  | { readonly kind: "found"; readonly tests: readonly Test[]; readonly lines?: readonly number[] }
  | { readonly kind: "missing"; readonly siblings: readonly string[] }
  | { readonly kind: "no-tests"; readonly reason: string };

/** Finds the tests at a place in a suite: a folder, a file, or a virtual path such as one case of a program. */
export class TestFinder {
  readonly #indexes = new Map<OpenFolder, Map<string, Test[]>>();
  readonly #namedDirectly = new Map<string, readonly Test[]>();

  /** `runsAnyFile` lets a file run when it is named, even though a walk of its folder would pass over it. */
  constructor(
    private readonly tree: Tree,
    private readonly settings: RunSettings,
    private readonly runsAnyFile: boolean,
  ) {}

  async at({ suite, steps }: Place): Promise<Lookup> {
    const chain = [await this.tree.root(suite)];
    for (const step of steps) {
      if (!isFolder(path.join(chain.at(-1)!.sourcePath, step))) break;
      chain.push(await this.tree.child(chain.at(-1)!, step));
    }
    const folder = chain.at(-1)!;
    const rest = steps.slice(chain.length - 1);
    const isFile = rest.length === 1 && folder.listing.files.includes(rest[0]!);
    let tests = isFile ? await this.#inFileAlone(folder, rest[0]!) : [];
    if (rest.length === 0) await this.tree.walk(folder, tests);
    // A format may give tests below the folder that it is asked about, so the folders above have a say.
    for (const owner of chain.toReversed()) {
      if (tests.length > 0) break;
      if (!owner.config.standaloneTests) tests = (await this.#indexOf(owner)).get(steps.join("/")) ?? [];
    }
    if (tests.length > 0) return { kind: "found", tests };
    if (rest.length === 0) return { kind: "no-tests", reason: whyEmpty(folder) };
    const failures = folder.tests?.filter(isDiscoveryFailure) ?? [];
    if (failures.length > 0) return { kind: "found", tests: failures };
    if (isFile) return this.#file(folder, rest[0]!);
    return { kind: "missing", siblings: [...folder.listing.files, ...folder.listing.folders] };
  }

  /** The tests of the folder that holds a file, without those of the folders below. */
  async beside({ suite, steps }: Place): Promise<readonly Test[]> {
    let folder = await this.tree.root(suite);
    for (const step of steps.slice(0, -1)) folder = await this.tree.child(folder, step);
    return this.tree.testsOf(folder);
  }

  /** Whether a walk of the suite would come to the place: no step on the way is excluded. */
  async isWalked({ suite, steps }: Place): Promise<boolean> {
    let folder = await this.tree.root(suite);
    for (const step of steps) {
      if (isPassedOver(folder, step)) return false;
      if (!folder.listing.folders.includes(step)) break;
      folder = await this.tree.child(folder, step);
    }
    return true;
  }

  /** Spares the rest of the folder, which may have thousands of tests, or build them in order to find them. */
  async #inFileAlone(folder: OpenFolder, name: string): Promise<Test[]> {
    const { testFormat, standaloneTests } = folder.config;
    if (!testFormat?.discoverFile)
      return testFormat?.discover || standaloneTests ? [] : testsOfFolder(folder, [name], this.settings);
    return testsOfFile(folder, testFormat, { name, mustRun: standaloneTests || this.runsAnyFile }, this.settings);
  }

  async #file(folder: OpenFolder, name: string): Promise<Lookup> {
    const { testFormat, standaloneTests } = folder.config;
    if (!testFormat) return { kind: "no-tests", reason: whyEmpty(folder) };
    if (!standaloneTests && !this.runsAnyFile) return { kind: "no-tests", reason: whyNoTest(folder, name) };
    const key = `${folder.suite.configPath}\0${folder.pathInSuite}\0${name}`;
    const file = path.join(folder.sourcePath, name);
    const tests =
      this.#namedDirectly.get(key) ??
      (await testsAmong(folder, testFormat, [name], this.settings)).filter(
        (test) => test.sourcePath === file || isDiscoveryFailure(test),
      );
    this.#namedDirectly.set(key, tests);
    return tests.length > 0
      ? { kind: "found", tests }
      : { kind: "no-tests", reason: `the format ${testFormat.name} finds none in it` };
  }

  /** The folder's own tests, under their paths in the suite and every leading part of those. */
  async #indexOf(folder: OpenFolder): Promise<Map<string, Test[]>> {
    let index = this.#indexes.get(folder);
    if (index) return index;
    this.#indexes.set(folder, (index = new Map()));
    for (const test of await this.tree.testsOf(folder)) {
      const steps = test.pathInSuite.split("/").filter((step) => step !== ".");
      for (let count = 1; count <= steps.length; count++) addTo(index, steps.slice(0, count).join("/"), test);
    }
    return index;
  }
}

function whyNoTest({ config: { testFormat, suffixes } }: OpenFolder, name: string): string {
  const lacksSuffix = !testFormat?.discover && !suffixes.some((suffix) => name.endsWith(suffix));
  const cause = lacksSuffix
    ? `its ending is not among the config's suffixes (${suffixes.join(", ") || "there are none"})`
    : "its name starts with a dot, is among the config's excludes, or is not one that the format looks for";
  return `${cause}, so it would not be run indirectly, as part of its folder; to run it all the same, pass --no-indirectly-run-check`;
}

function whyEmpty({ config, suite }: OpenFolder): string {
  if (!config.testFormat) return `${suite.configPath} sets no testFormat`;
  if (config.standaloneTests) return "its config sets standaloneTests, so each test must be named";
  if (config.testFormat.discover) return `the format ${config.testFormat.name} finds none there`;
  if (config.suffixes.length === 0) return `${suite.configPath} sets no suffixes`;
  return `no file there ends in ${config.suffixes.join(" or ")}`;
}
