import type { Metrics, MetricValue, SubResult, TestResult } from "@tslit/core";
import { decimal } from "../text/decimal.ts";
import { paintByCode, type Colors } from "./color.ts";

export const BLOCK_RULE = "*".repeat(20);
const METRICS_RULE = "*".repeat(10);

/** "FAIL: suite :: a.test (3 of 7, 2 of 2 attempts)" */
export function resultLine(result: TestResult, position: number, total: number, colors: Colors): string {
  const { code, name, attempts } = result;
  const retries = attempts && attempts.used > 1 ? `, ${attempts.used} of ${attempts.allowed} attempts` : "";
  return `${paintByCode(code.name, code, colors)}: ${name} (${position} of ${total}${retries})\n`;
}

export function logBlock({ code, name, output }: TestResult, colors: Colors): string {
  const heading = code.isFailure ? `${colors.bold(`${BLOCK_RULE} TEST '${name}' FAILED ${BLOCK_RULE}`)}\n` : "";
  return `${heading}${output}\n${BLOCK_RULE}\n`;
}

/** The test's metrics, then its sub-results with theirs. Empty for most tests. */
export function measurementBlocks(result: TestResult): string {
  const { name, subResults } = result;
  const own = metricLines(result, (key) => `${key}: `);
  let text = own && `${METRICS_RULE} TEST '${name}' RESULTS ${METRICS_RULE}\n${own}${METRICS_RULE}\n`;
  for (const [subName, subResult] of sortedEntries(subResults)) {
    text += `*** MICRO-TEST: ${subName}\n${metricLines(subResult, (key) => `    ${key}:  `)}`;
  }
  return text;
}

function metricLines({ metrics, metricTexts }: SubResult, label: (key: string) => string): string {
  return sortedEntries(metrics)
    .map(
      ([key, value]) =>
        `${label(key)}${metricTexts && Object.hasOwn(metricTexts, key) ? metricTexts[key] : metricText(value)} \n`,
    )
    .join("");
}

function metricText(value: MetricValue): string {
  if (typeof value === "number") return Number.isInteger(value) ? String(value) : decimal(value, 4);
  return JSON.stringify(value, withSortedKeys, 2);
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(sortedEntries(value as Metrics));
}

function sortedEntries<Value>(record: Readonly<Record<string, Value>> | undefined): [string, Value][] {
  return record ? Object.entries(record).sort(([left], [right]) => (left < right ? -1 : 1)) : [];
}
