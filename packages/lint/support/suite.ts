// Tests write files to a temporary folder and lint those that end in ".test".
import path from "node:path";
import { benchmark, executableTest, shTest } from "@tslit/formats";
import { project } from "../../e2e/support/project.ts";
import { lintTests } from "../src/index.ts";

const FORMATS = { ShTest: shTest, Benchmark: benchmark, ExecutableTest: executableTest };

export function testsIn(files, { format = "ShTest", options = {}, isLitSuite = false, ...fields } = {}) {
  const folder = project(files);
  const config = {
    testFormat: FORMATS[format](options),
    suffixes: [".test"],
    substitutions: [],
    commands: {},
    availableFeatures: new Set(),
    limitToFeatures: new Set(),
    environment: { PATH: path.join(folder, "bin") },
    ...fields,
  };
  const suite = { isLitSuite, configPath: path.join(folder, "lit.cfg.ts") };
  return Object.keys(files)
    .filter((name) => name.endsWith(".test"))
    .map((name) => path.join(folder, name))
    .map((sourcePath) => ({ sourcePath, execDirectory: path.dirname(sourcePath), config, suite }));
}

/** The findings of one test with these lines. */
export const findingsOf = (lines, config) => lintTests(testsIn({ "a.test": lines.join("\n") }, config));

/** Each finding as "line rule". */
export const lint = (lines, config) => findingsOf(lines, config).map(({ line, rule }) => `${line} ${rule}`);

/** Each finding as "file:line rule". */
export const placesOf = (tests) =>
  lintTests(tests).map(({ file, line, rule }) => `${path.basename(file)}:${line} ${rule}`);
