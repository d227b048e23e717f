import path from "node:path";
import { addTo, didYouMean, UserError } from "@tslit/base";
import { ConfigLoader, type ConfigOptions } from "../config/config-loader.ts";
import type { Suite, Test } from "../model.ts";
import type { RunSettings } from "../run-settings.ts";
import { compareNames } from "../compare-names.ts";
import { lookUp } from "./arguments.ts";
import { TestFinder, type Lookup } from "./lookup.ts";
import { Suites } from "./suites.ts";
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
