import path from "node:path";
import type { Suite, Test, TestResult } from "@tslit/core";
import { mainName } from "../options/option.ts";
import type { CommandLine } from "../options/parse.ts";
import { OPTIONS } from "../options/table/index.ts";
import { quoteWord } from "../options/words.ts";

const MOST_TESTS_TO_NAME = 10;

/** A command that runs the failed tests as they were run, and shows why they fail. It stays short however many fail. */
export function rerunCommand(
  { settings, values }: CommandLine,
  tests: readonly Test[],
  results: readonly TestResult[],
): string {
  const kept = settings.flatMap(([key, value]) => {
    const option = OPTIONS[key]!;
    return option.affectsRerun ? [option.value ? `${mainName(option)}=${value}` : mainName(option)] : [];
  });
  const command = (targets: readonly string[]): string => ["tslit", "-v", ...kept, ...targets].map(quoteWord).join(" ");
  const names = new Set(results.map((result) => result.name));
  const failed = tests.filter((test) => names.has(test.name));
  const named = command(failed.slice(0, MOST_TESTS_TO_NAME).map((test) => pathTo(test.suite, test.foundIn ?? test.pathInSuite) + (test.lines ? `:${test.lines.join()}` : "")));
  if (failed.length <= MOST_TESTS_TO_NAME) return named;

  const hasHistory = !values.skipTestTimeRecording && !values.noExecute && !failed.some(({ lines }) => lines);
  const areInFolders = !values.noIndirectlyRunCheck && !failed.some(({ config }) => config.standaloneTests);
  if (hasHistory && areInFolders) return command(["--filter-failed", ...commonFolders(failed)]);
  return `${named}  # the first ${MOST_TESTS_TO_NAME} of ${failed.length}`;
}

/** For each suite, the deepest path that leads to all of its tests here. */
function commonFolders(tests: readonly Test[]): string[] {
  const stepsBySuite = new Map<Suite, string[]>();
  for (const { suite, foundIn, pathInSuite } of tests) {
    const steps = (foundIn ?? pathInSuite).split("/");
    const shared = stepsBySuite.get(suite) ?? steps;
    const parting = shared.findIndex((step, index) => step !== steps[index]);
    stepsBySuite.set(suite, parting < 0 ? shared : shared.slice(0, parting));
  }
  return [...stepsBySuite].map(([suite, steps]) => pathTo(suite, steps.join("/")));
}

/** The path from the suite's config, which also leads to a test whose source is in another tree. */
function pathTo(suite: Suite, pathInSuite: string): string {
  const absolute = path.join(path.dirname(suite.configPath), pathInSuite);
  const relative = path.relative(process.cwd(), absolute) || ".";
  if (relative.startsWith(`..${path.sep}..`)) return absolute;
  return /^[-@]/.test(relative) ? `.${path.sep}${relative}` : relative;
}
