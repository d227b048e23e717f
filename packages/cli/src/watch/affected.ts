import path from "node:path";
import type { Discovery, Test } from "@tslit/core";

/** What is known of the project when a change comes. */
export interface WatchState {
  readonly discovery: Discovery;
  readonly configPrefix: string;
  /** The programs and other files that each test has used, by `keyOf`. */
  readonly programs: ReadonlyMap<string, readonly string[]>;
}

/** Names a test across discoveries. Two suites may have the same name, but not the same config. */
export function keyOf(test: Test): string {
  return `${test.suite.configPath}\0${test.pathInSuite}`;
}

/** The tests that a change to these files may give another result. */
export function affectedTests(changed: ReadonlySet<string>, { discovery, configPrefix, programs }: WatchState): Test[] {
  const suiteConfigs = new Set(discovery.tests.map((test) => test.suite.configPath));
  const folders: string[] = [];
  for (const file of changed) {
    const inputs = file.lastIndexOf(`${path.sep}Inputs${path.sep}`);
    if (isLocalConfig(file, configPrefix)) folders.push(path.dirname(file));
    // What a suite's config loads or imports could change any test.
    else if (discovery.configFiles.includes(file) && !suiteConfigs.has(file)) return [...discovery.tests];
    else if (inputs >= 0) folders.push(file.slice(0, inputs));
  }
  return discovery.tests.filter(
    (test) =>
      changed.has(test.sourcePath) ||
      changed.has(test.suite.configPath) ||
      folders.some((folder) => test.sourcePath.startsWith(folder + path.sep)) ||
      programs.get(keyOf(test))?.some((program) => changed.has(program)),
  );
}

function isLocalConfig(file: string, prefix: string): boolean {
  return path.basename(file).replace(/\.([cm]?[jt]s|py)$/, "") === `${prefix}.local.cfg`;
}
