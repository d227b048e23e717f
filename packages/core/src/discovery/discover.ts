import path from "node:path";
import { addTo, didYouMean, isFolder, realPath, statIfPresent, UserError } from "@tslit/base";
import { ConfigLoader, type ConfigOptions } from "../config/config-loader.ts";
import type { Suite, Test } from "../model.ts";
import type { RunSettings } from "../run-settings.ts";
import { compareNames } from "../compare-names.ts";
import { namesakesOf, ownerOfTemporary, placesInBuilds, positionIn, type Position } from "./by-line.ts";
import { placesOfName, testNameIn } from "./by-name.ts";
import { TestFinder, type Lookup } from "./lookup.ts";
import { Suites, type Place } from "./suites.ts";
import { Tree } from "./tree.ts";

export interface DiscoveryOptions extends ConfigOptions {
  readonly cwd: string;
  readonly settings: RunSettings;
  /** Run a file that is named even if a walk of its folder would pass over it. */
  readonly runsAnyFile: boolean;
  /** An argument or a suite that holds no test is only a warning, as long as another holds some. */
  readonly allowEmptyRuns?: boolean;
  /** Moves every suite's exec root under this folder. */
  readonly scratchRoot?: string;
  /** What to run for `FILE:LINE`. Without it, that is the whole test. */
  readonly partAt?: (test: Test, lines: readonly number[]) => Test;
}

export interface Discovery {
  /** Each once, in order of name. Never empty. */
  readonly tests: readonly Test[];
  readonly parallelismGroups: Readonly<Record<string, number>>;
  readonly localConfigs: ReadonlyMap<Suite, readonly string[]>;
  /** The suites of which every test is among `tests`. */
  readonly wholeSuites: ReadonlySet<Suite>;
  /** Every config, and every file that one imported. */
  readonly configFiles: readonly string[];
  /** Tells the configs' languages that a run begins. What it returns tells them that its tests have ended. */
  beginRun(): () => void;
}

/** An argument leads nowhere, or none leads to a test. */
export class NoTestsError extends UserError {}

/** Turns arguments (folders, files, glob patterns, tests' names and `FILE:LINE`) into tests. Throws a UserError if it cannot. */
export async function discover(inputs: readonly string[], options: DiscoveryOptions): Promise<Discovery> {
  const configs = new ConfigLoader(options);
  const suites = new Suites(configs, options.scratchRoot);
  const tree = new Tree(suites, configs, options.settings);
  const finder = new TestFinder(tree, options.settings, options.runsAnyFile);
  const search = { options, suites, finder, builds: new Set<Suite>(), emptySuites: tree.emptySuites };

  const found: Named[] = [];
  const empty: string[] = [];
  for (const input of inputs) {
    const lookup = await lookUp(input, search);
    if (lookup.kind === "missing") {
      throw new NoTestsError(
        `there is no test, file or folder '${input}'${didYouMean(path.basename(input), lookup.siblings)}`,
      );
    }
    if (lookup.kind === "no-tests") empty.push(`input '${input}' contained no tests: ${lookup.reason}`);
    else found.push(lookup);
  }
  for (const { name, config, isLitSuite, sourceRoot } of tree.emptySuites) {
    const message = `test suite '${name}' contained no tests`;
    // lit's users count on a suite of unit tests being empty until those are built.
    if (isLitSuite || config.standaloneTests || config.unsupported) options.diagnose("warning", message);
    else empty.push(`${message}: check the suffixes and excludes for ${sourceRoot}`);
  }
  if (found.length === 0)
    throw new NoTestsError(["did not discover any tests for provided path(s)", ...empty].join("\n  "));
  if (empty.length > 0 && !options.allowEmptyRuns)
    throw new UserError([...empty, "leave out what holds no test, or pass --allow-empty-runs"].join("\n  "));
  for (const message of empty) options.diagnose("warning", message);
  const tests = withParts(distinctInOrder(found.map((each) => each.tests)), found, options.partAt);
  for (const language of options.languages) await language.afterDiscovery?.(tests);
  return {
    tests,
    parallelismGroups: configs.parallelismGroups,
    localConfigs: tree.localConfigs,
    wholeSuites: tree.wholeSuites,
    configFiles: [...new Set([...configs.files, ...options.modules.files])],
    beginRun() {
      const workers = Math.min(options.settings.workers, tests.length);
      const endings = options.languages.map((language) => language.beginRun?.(workers));
      return () => endings.forEach((end) => end?.());
    },
  };
}

function distinctInOrder(found: readonly (readonly Test[])[]): Test[] {
  const sorted = (found.length === 1 ? [...found[0]!] : found.flat()).sort(compareNames);
  return sorted.filter((test, index) => {
    for (let earlier = index - 1; earlier >= 0 && sorted[earlier]!.name === test.name; earlier--)
      if (isSameTest(sorted[earlier]!, test)) return false;
    return true;
  });
}

/** A test that is named by several lines runs once, since two parts could not both have its `%t`. */
function withParts(tests: Test[], named: readonly Named[], partAt: DiscoveryOptions["partAt"]): Test[] {
  if (!partAt || !named.some(({ lines }) => lines)) return tests;
  const byName = new Map<string, [Test, Named["lines"]][]>();
  for (const { tests, lines } of named) for (const test of tests) addTo(byName, test.name, [test, lines]);
  return tests.map((test) => {
    const asked = byName.get(test.name)!.filter(([other]) => isSameTest(other, test));
    return asked.every(([, lines]) => lines)
      ? partAt(
          test,
          asked.flatMap(([, lines]) => lines!),
        )
      : test;
  });
}

/** Of two with one name. `discoverFile` finds again what a walk of the folder has found. */
function isSameTest(first: Test, second: Test): boolean {
  const isFoundTwice = first.suite === second.suite && first.execDirectory === second.execDirectory;
  return first === second || (isFoundTwice && first.sourcePath === second.sourcePath);
}

type Named = Extract<Lookup, { kind: "found" }>;

interface Search {
  readonly options: DiscoveryOptions;
  readonly suites: Suites;
  readonly finder: TestFinder;
  readonly emptySuites: Set<Suite>;
  /** The suites that the user has been told were chosen for a file among their sources. */
  readonly builds: Set<Suite>;
}

/** A path comes first, so that a file whose name looks like a pattern can still be named. */
async function lookUp(input: string, search: Search): Promise<Lookup> {
  const target = path.resolve(search.options.cwd, input);
  const name = testNameIn(input);
  const isOnDisk = statIfPresent(target) !== undefined;
  const position = isOnDisk ? undefined : positionIn(name ?? input);
  if (position && statIfPresent(path.resolve(search.options.cwd, position.file)))
    return lookUpPosition(position, search);
  const lookup = await (name === undefined || isOnDisk ? lookUpPath(target, search) : lookUpName(name, search));
  if (lookup.kind !== "missing") return lookup;
  if (position) return lookUpPosition(position, search);
  return name === undefined && /[*?[{]/.test(input) ? lookUpPattern(input, search) : lookup;
}

async function lookUpPosition({ file, lines }: Position, search: Search): Promise<Lookup> {
  const target = path.resolve(search.options.cwd, file);
  const isName = testNameIn(file) !== undefined && !statIfPresent(target);
  const owner = ownerOfTemporary(target, search.suites);
  const lookup = await (isName ? lookUpName(file, search) : lookUpPrinted(owner ?? target, search));
  // The line of an expected or temporary file is no line of its test.
  const isIn = (test: Test): boolean => isName || path.basename(test.sourcePath) === path.basename(target);
  const isOwn = lookup.kind === "found" && owner === undefined && lookup.tests.every(isIn);
  return isOwn ? { ...lookup, lines } : lookup;
}

/** A failure names a file among the sources, whichever build the test ran in, and that file may only be the test's neighbour. */
async function lookUpPrinted(file: string, search: Search): Promise<Lookup> {
  const { options, suites, finder } = search;
  const lookUpAt = async (place: Place): Promise<Lookup> => {
    const lookup = await finder.at(place);
    if (lookup.kind === "found" || !statIfPresent(file)) return lookup;
    const tests = namesakesOf(path.basename(file), await finder.beside(place));
    return tests.length > 0 ? { kind: "found", tests } : lookup;
  };
  // The llvm-lit of a build says itself which site config belongs to which sources.
  const builds = "config_map" in options.params ? [] : placesInBuilds(realPath(file), options.cwd, suites);
  for await (const place of builds) {
    const lookup = await lookUpAt(place);
    if (lookup.kind !== "found") continue;
    const { name, configPath, sourceRoot } = place.suite;
    if (path.dirname(configPath) !== sourceRoot && !search.builds.has(place.suite))
      options.diagnose("note", `the tests of ${name} run under ${path.relative(options.cwd, configPath)}`);
    search.builds.add(place.suite);
    return lookup;
  }
  const place = await suites.containing(file);
  return place ? lookUpAt(place) : lookUpPath(file, search);
}

async function lookUpPath(target: string, { options, suites, finder, emptySuites }: Search): Promise<Lookup> {
  const place = await suites.containing(target);
  if (place) {
    options.debug?.(`resolved input '${target}' to '${place.suite.name}'::'${place.steps.join("/")}'`);
    return finder.at(place);
  }
  if (!statIfPresent(target)) return { kind: "missing", siblings: [] };
  const found: (readonly Test[])[] = [];
  for (const suite of isFolder(target) ? await suites.below(target) : []) {
    const lookup = await finder.at({ suite, steps: [] });
    if (lookup.kind === "found") found.push(lookup.tests);
    else if (lookup.kind === "no-tests") emptySuites.add(suite);
  }
  if (found.length > 0) return { kind: "found", tests: found.flat() };
  const fact = `no ${options.configPrefix}.cfg.ts there, in a folder above or in one below leads to a test`;
  return { kind: "no-tests", reason: `unable to find test suite: ${fact}; tslit --init writes one` };
}

async function lookUpName(name: string, { options, suites, finder }: Search): Promise<Lookup> {
  let lookup: Lookup = { kind: "missing", siblings: [] };
  for await (const place of placesOfName(name, options.cwd, suites)) {
    lookup = await finder.at(place);
    if (lookup.kind === "found") break;
  }
  return lookup;
}

/** Matches that are not tests, such as configs and what is under Inputs or Output, are passed over. */
async function lookUpPattern(pattern: string, search: Search): Promise<Lookup> {
  const { default: glob } = await import("fast-glob");
  const options = { cwd: search.options.cwd, absolute: true, onlyFiles: false, followSymbolicLinks: false };
  // cmd leaves wildcards to us, and its paths have backslashes, which fast-glob would take for escapes.
  const slashed = process.platform === "win32" ? pattern.replaceAll("\\", "/") : pattern;
  const matches = await glob(slashed, { ...options, ignore: ["**/node_modules/**"] });
  if (matches.length === 0) return { kind: "missing", siblings: [] };
  const found: (readonly Test[])[] = [];
  for (const match of matches.sort()) {
    const place = await search.suites.containing(path.normalize(match));
    const lookup = place && (await search.finder.isWalked(place)) ? await search.finder.at(place) : undefined;
    if (lookup?.kind === "found") found.push(lookup.tests);
  }
  return found.length > 0
    ? { kind: "found", tests: found.flat() }
    : { kind: "no-tests", reason: "nothing that it matches is a test" };
}
