import { failsRun, type TestResult } from "@tslit/core";
import { groupBy } from "../runs/group-by.ts";
import { printable } from "../text/wording.ts";
import type { Colors } from "./color.ts";
import { causeList } from "./failure-text.ts";
import type { ConsoleOptions } from "./options.ts";

const MOST_FEATURES = 20;

/** What tslit adds after lit's summary. */
export function remarks(
  results: readonly TestResult[],
  { terseSummary, rerunCommand }: Partial<ConsoleOptions>,
  colors: Colors,
): string {
  const list = (heading: string, lines: readonly string[]): string =>
    lines.length === 0 ? "" : `\n${colors.yellow(heading)}\n${lines.map((line) => `  ${printable(line)}\n`).join("")}`;
  const flaky = results.filter(({ code }) => code.name === "FLAKYPASS").map(({ name }) => name);
  const quarantined = results
    .filter(({ isQuarantined, elapsedSeconds }) => isQuarantined && elapsedSeconds !== undefined)
    .map(({ name, code }) => `${name} (${code.name})`);
  const failures = results.filter(failsRun);
  const command = failures.length > 0 ? rerunCommand?.(failures) : undefined;
  return [
    list("Unsupported for lack of a feature:", terseSummary ? [] : lackedFeatures(results)),
    list("Flaky tests, which failed and then passed:", flaky),
    list("Quarantined tests, which do not fail the run:", quarantined),
    causeList(failures, colors, rerunCommand),
    command ? `\nTo run the failed tests again:\n  ${command}\n` : "",
  ].join("");
}

/** One line of "zlib (12), gpu (3)". A test that lacks two features counts under both. */
function lackedFeatures(results: readonly TestResult[]): string[] {
  const lacked = results.flatMap(({ code, lacksFeatures = [] }) => (code.name === "UNSUPPORTED" ? lacksFeatures : []));
  const counts = [...groupBy(lacked, (feature) => feature)].sort(([, left], [, right]) => right.length - left.length);
  const shown = counts.slice(0, MOST_FEATURES).map(([feature, { length }]) => `${feature} (${length})`);
  if (counts.length > shown.length) shown.push(`and ${counts.length - shown.length} more`);
  return shown.length === 0 ? [] : [shown.join(", ")];
}
