import path from "node:path";
import type { Test, TestResult } from "@tslit/core";
import { mainName } from "../options/option.ts";
import type { CommandLine } from "../options/parse.ts";
import { OPTIONS } from "../options/table/index.ts";
import { quoteWord } from "../options/words.ts";

const MOST_TESTS_TO_NAME = 10;

/** A command that runs the failed tests as they were run, and shows why they fail. */
export function rerunCommand({ settings, paths, values }: CommandLine, tests: readonly Test[], failed: readonly TestResult[]): string {
  const kept = settings.flatMap(([key, value]) => {
    const option = OPTIONS[key]!;
    return option.affectsRerun ? [option.value ? `${mainName(option)}=${value}` : mainName(option)] : [];
  });
  const names = new Set(failed.map((result) => result.name));
  const hasHistory = !values.skipTestTimeRecording && !values.noExecute && (values.repeat ?? 1) === 1;
  const targets = failed.length > MOST_TESTS_TO_NAME && hasHistory ? ["--filter-failed", ...paths] : tests.filter((test) => names.has(test.name)).map(argumentFor);
  return ["tslit", "-v", ...kept, ...targets].map(quoteWord).join(" ");
}

/** The path from the suite's config, which also leads to a test whose source is in another tree. */
function argumentFor({ suite, pathInSuite }: Test): string {
  const absolute = path.join(path.dirname(suite.configPath), pathInSuite);
  const relative = path.relative(process.cwd(), absolute) || ".";
  if (relative.startsWith(`..${path.sep}..`)) return absolute;
  return /^[-@]/.test(relative) ? `.${path.sep}${relative}` : relative;
}
