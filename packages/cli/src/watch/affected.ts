import path from "node:path";
import { isInside } from "@tslit/base";
import type { Discovery, Test } from "@tslit/core";

/** What is known of the project when a change comes. */
export interface WatchState {
  readonly discovery: Discovery;
  readonly configPrefix: string;
  /** Every file that is a test, or was one. */
  readonly testFiles: ReadonlySet<string>;
  /** By `keyOf`. A test that is missing may use anything. */
  readonly uses: ReadonlyMap<string, Uses>;
}

export interface Uses {
  readonly files: ReadonlySet<string>;
  readonly mayUseMore: boolean;
}

/** Names a test across discoveries. Two suites may have the same name, but not the same config. */
export function keyOf(test: Test): string {
  return `${test.suite.configPath}\0${test.pathInSuite}`;
}

/** The tests that a change to these files may give another result. When in doubt, that is all of them. */
export function affectedTests(changed: ReadonlySet<string>, state: WatchState): Test[] {
  const reaches = [...changed].map((file) => reachOf(file, state));
  return state.discovery.tests.filter((test) => reaches.some((reach) => reach(test)));
}

function reachOf(file: string, { discovery, configPrefix, testFiles, uses }: WatchState): (test: Test) => boolean {
  const isUser = (test: Test): boolean => uses.get(keyOf(test))?.files.has(file) === true;
  const inputs = file.lastIndexOf(`${path.sep}Inputs${path.sep}`);
  if (testFiles.has(file)) return (test) => test.sourcePath === file || isUser(test);
  if (isLocalConfig(file, configPrefix)) return (test) => isInside(path.dirname(file), test.sourcePath);
  if (discovery.tests.some((test) => test.suite.configPath === file)) return (test) => test.suite.configPath === file;
  if (discovery.configFiles.includes(file)) return () => true;
  if (inputs >= 0) return (test) => isInside(file.slice(0, inputs), test.sourcePath) || isUser(test);
  if (!discovery.tests.some(isUser)) return () => true;
  return (test) => isUser(test) || uses.get(keyOf(test))?.mayUseMore !== false;
}

function isLocalConfig(file: string, prefix: string): boolean {
  return path.basename(file).replace(/\.([cm]?[jt]s|py)$/, "") === `${prefix}.local.cfg`;
}
