import path from "node:path";
import { groupByCode, type ResultGroup, type RunRecord, type TestResult } from "@tslit/core";
import { decimal } from "../text/decimal.ts";
import { paintByCode, type Colors } from "./color.ts";
import type { ConsoleOptions } from "./options.ts";
import { BLOCK_RULE } from "./result-text.ts";
import { timeHistogram } from "./time-histogram.ts";
import { warmSummary } from "./warm-summary.ts";

/** All that stdout gets after the last test. */
export function summary(record: RunRecord, options: ConsoleOptions, colors: Colors): string {
  const { results } = record;
  const groups = groupByCode(results);
  const listed = groups.filter(({ code }) => code.isFailure || options.shownCodes.has(code.name));
  const counted = groups.filter(({ code }) => code.isFailure || !options.terseSummary);
  return [
    options.timeTests ? timeHistogram(results, options.timeTests === true ? undefined : options.timeTests) : "",
    ...listed.map((group) => testList(group, options.relativePaths, colors)),
    options.terseSummary ? "" : `\nTesting Time: ${decimal(record.elapsedSeconds, 2)}s\n`,
    `\nTotal Discovered Tests: ${results.length}\n`,
    ...countLines(counted, results.length, colors),
    record.warm && !options.terseSummary ? warmSummary(record.warm, options.testOutput !== "off") : "",
  ].join("");
}

function testList({ code, results }: ResultGroup, relativePaths: boolean, colors: Colors): string {
  const heading = paintByCode(`${code.label} Tests (${results.length}):`, code, colors);
  const lines = results.map((result) => `  ${relativePaths ? relativePath(result) : result.name}\n`);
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

function countLines(groups: readonly ResultGroup[], total: number, colors: Colors): string[] {
  const labelWidth = Math.max(...groups.map(({ code }) => code.label.length));
  const countWidth = Math.max(...groups.map(({ results }) => String(results.length).length));
  return groups.map(({ code, results: { length: count } }) => {
    const label = paintByCode(code.label.padEnd(labelWidth), code, colors);
    return `  ${label}: ${String(count).padStart(countWidth)} (${decimal((count / total) * 100, 2)}%)\n`;
  });
}
