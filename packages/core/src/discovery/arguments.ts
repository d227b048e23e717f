import path from "node:path";
import { isFolder, realPath, statIfPresent } from "@tslit/base";
import type { ConfigOptions } from "../config/config-loader.ts";
import type { Suite, Test } from "../model.ts";
import { namesakesOf, ownerOfTemporary, placesInBuilds, positionIn, type Position } from "./by-line.ts";
import { placesOfName, testNameIn } from "./by-name.ts";
import type { Lookup, TestFinder } from "./lookup.ts";
import type { Place, Suites } from "./suites.ts";

/** What the arguments of one run share. */
interface Search {
  readonly options: ConfigOptions & { readonly cwd: string };
  readonly suites: Suites;
  readonly finder: TestFinder;
  readonly emptySuites: Set<Suite>;
  /** The suites that the user has been told were chosen for a file among their sources. */
  readonly builds: Set<Suite>;
}

/** The tests that one argument names. A path comes first, so that a file whose name looks like a pattern can still be named. */
export async function lookUp(input: string, search: Search): Promise<Lookup> {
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
