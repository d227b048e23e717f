import path from "node:path";
import { groupByCode, RESULT_CODES, type ResultCode, type ResultGroup, type TestResult } from "@tslit/core";
import { withQuarantine } from "../runs/quarantine.ts";
import type { StoredRun } from "../runs/stored-run.ts";
import { decimal } from "../text/decimal.ts";
import { printable } from "../text/wording.ts";
import { paintByCode, type Colors } from "./color.ts";
import type { ConsoleOptions } from "./options.ts";
import { BLOCK_RULE } from "./result-text.ts";
import { timeHistogram } from "./time-histogram.ts";
import { warmSummary } from "./warm-summary.ts";

/** All that stdout gets after the last test. */
export function summary(record: StoredRun, options: Partial<ConsoleOptions>, colors: Colors): string {
  const { results, unnamedExcludedCount = 0 } = withQuarantine(record);
  const total = results.length + unnamedExcludedCount;
  const groups = groupByCode(results);
  const listed = groups.filter(({ code }) => code.isFailure || options.shownCodes?.has(code.name));
  const counts = groups.map(({ code, results }) => ({ code, count: results.length }));
  // A merged run only counts the tests that no shard selected. That code comes first.
  if (unnamedExcludedCount > 0) {
    const named = counts[0]?.code.name === "EXCLUDED" ? counts.shift()!.count : 0;
    counts.unshift({ code: RESULT_CODES.EXCLUDED, count: named + unnamedExcludedCount });
  }
  const counted = counts.filter(({ code }) => code.isFailure || !options.terseSummary);
  return [
    options.timeTests ? timeHistogram(results, options.timeTests === true ? undefined : options.timeTests) : "",
    ...listed.map((group) => testList(group, options.relativePaths ?? false, colors)),
    options.terseSummary ? "" : `\nTesting Time: ${decimal(record.elapsedSeconds, 2)}s\n`,
    `\nTotal Discovered Tests: ${total}\n`,
    ...countLines(counted, total, colors),
    record.warm && !options.terseSummary ? warmSummary(record.warm, options.testOutput !== "off") : "",
  ].join("");
}

function testList({ code, results }: ResultGroup, relativePaths: boolean, colors: Colors): string {
  const heading = paintByCode(`${printable(code.label)} Tests (${results.length}):`, code, colors);
  const lines = results.map((result) => `  ${printable(relativePaths ? relativePath(result) : result.name)}\n`);
  return `${BLOCK_RULE}\n${heading}\n${lines.join("")}\n`;
}

/** For one of many tests in a file, the file's path and then the test's place in it. */
function relativePath({ name, sourcePath, pathInSuite }: TestResult): string {
  if (sourcePath === undefined) return name;
  const parts = pathInSuite.split("/");
  const fileName = path.basename(sourcePath);
  const insideFile = parts.at(-1) === fileName ? [] : parts.slice(parts.indexOf(fileName) + 1);
  return path.join(path.relative(process.cwd(), sourcePath), ...insideFile);
}

function countLines(groups: readonly { code: ResultCode; count: number }[], total: number, colors: Colors): string[] {
  const labelWidth = Math.max(...groups.map(({ code }) => code.label.length));
  const countWidth = Math.max(...groups.map(({ count }) => String(count).length));
  return groups.map(({ code, count }) => {
    const label = paintByCode(printable(code.label).padEnd(labelWidth), code, colors);
    return `  ${label}: ${String(count).padStart(countWidth)} (${decimal((count / total) * 100, 2)}%)\n`;
  });
}
