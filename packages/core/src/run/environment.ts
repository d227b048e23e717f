import { mergeSpellings, TEMP_VARIABLES } from "@tslit/base";
import type { ResolvedConfig, Test } from "../model.ts";

/** Meant for this run. A test program that saw one would run only a part of its own tests, or write over a report. */
const WITHHELD_VARIABLES = [
  ...["TEST", "GTEST"].flatMap((prefix) => [
    `${prefix}_SHARD_INDEX`,
    `${prefix}_TOTAL_SHARDS`,
    `${prefix}_SHARD_STATUS_FILE`,
  ]),
  "TESTBRIDGE_TEST_ONLY",
  "TEST_PREMATURE_EXIT_FILE",
  "XML_OUTPUT_FILE",
  "LIT_NUM_SHARDS",
  "LIT_RUN_SHARD",
];

/**
 * Returns what gives each test its environment. `callerEnv` is the run's own, which a config may have copied whole;
 * `temporaryFolder`, if there is one, becomes the tests' TMPDIR.
 */
export function testEnvironments(
  callerEnv: Readonly<Record<string, string | undefined>>,
  temporaryFolder: string | undefined,
): (test: Test) => Record<string, string> {
  const byConfig = new Map<ResolvedConfig, Record<string, string>>();
  const isWithheld = ([name, value]: [string, string]): boolean =>
    WITHHELD_VARIABLES.includes(name) && callerEnv[name] === value;
  return ({ config, name }) => {
    let shared = byConfig.get(config);
    if (!shared) {
      shared = Object.fromEntries(
        Object.entries(mergeSpellings(config.environment)).filter((entry) => !isWithheld(entry)),
      );
      if (temporaryFolder) for (const variable of TEMP_VARIABLES) shared[variable] = temporaryFolder;
      byConfig.set(config, shared);
    }
    return { ...shared, LIT_CURRENT_TESTCASE: name };
  };
}
