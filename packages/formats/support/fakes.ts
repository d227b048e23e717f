// Stand-ins for what core hands to a format.
import path from "node:path";

export const SEEDED = { seed: 20261221, numRuns: 500 };

export function fakeTest(config = {}, sourcePath = "/src/a.test") {
  return {
    name: `s :: ${path.basename(sourcePath)}`,
    pathInSuite: path.basename(sourcePath),
    sourcePath,
    suite: { isLitSuite: false },
    execDirectory: path.dirname(sourcePath),
    config: {
      substitutions: [],
      limitToFeatures: new Set(),
      pipefail: true,
      builtinTools: "auto",
      ...config,
      availableFeatures: new Set(config.availableFeatures),
    },
  };
}

export function fakeContext({ excludeXfail = false } = {}) {
  return {
    isExpectedToFail: (_, expectsFailure) => expectsFailure,
    isExcludedAsXfail: (_, expectsFailure) => excludeXfail && expectsFailure,
  };
}
