import type { TestResult } from "@tslit/core";
import { decimal } from "../text/decimal.ts";

const RULE = "-".repeat(74);
const SLOWEST_COUNT = 20;
const BAR_COLUMNS = 40;
const MIN_ROWS = 11;
const SIGNIFICANT_DIGITS = 3;

/**
 * The text of --time-tests: the slowest tests, then how the times are spread. Empty if no test took any time. The
 * headings are lit 22's, or with a `count` those of the later lit that takes one.
 */
export function timeHistogram(results: readonly TestResult[], count?: number): string {
  const timed = results
    .flatMap(({ name, elapsedSeconds: seconds = NaN }) =>
      seconds >= 0 && seconds < Infinity ? [{ name, seconds }] : [],
    )
    .sort((left, right) => left.seconds - right.seconds)
    .reverse();
  if (!timed[0]?.seconds) return "";
  const slowest = timed.slice(0, count ?? SLOWEST_COUNT).map(({ name, seconds }) => `${decimal(seconds, 2)}s: ${name}`);
  const table = spreadTable(timed.map(({ seconds }) => seconds));
  const [listHeading, tableHeading] =
    count === undefined
      ? ["Slowest Tests:", "Tests Times:"]
      : [`Slowest Tests (${slowest.length} of ${timed.length}):`, `Test Times (${timed.length}):`];
  return [listHeading, RULE, ...slowest, "", tableHeading, RULE, ...table, RULE, ""].join("\n");
}

/** `times` are in falling order. */
function spreadTable(times: readonly number[]): string[] {
  const longest = times[0]!;
  const step = rowSeconds(longest);
  const counts = countByRow(times, Math.ceil(longest / step));

  const places = Math.max(SIGNIFICANT_DIGITS - magnitude(longest), 0);
  const timeWidth = places > 0 ? SIGNIFICANT_DIGITS + 1 : magnitude(longest);
  const countWidth = magnitude(times.length);
  const bound = (row: number): string => `${decimal(row * step, places).padStart(timeWidth)}s`;

  const rows = counts.map((count, row) => {
    const bar = "*".repeat(Math.floor(BAR_COLUMNS * (count / times.length))).padEnd(BAR_COLUMNS);
    return `[${bound(row)},${bound(row + 1)}) :: [${bar}] :: [${String(count).padStart(countWidth)}/${times.length}]`;
  });
  const headings = [
    heading("Range", 2 * timeWidth + 5),
    heading("Percentage", BAR_COLUMNS),
    heading("Count", 2 * countWidth + 1),
  ];
  return [headings.join(" :: "), RULE, ...rows.reverse()];
}

/** The longest round step that gives enough rows. */
function rowSeconds(longest: number): number {
  const steps = [1, 2].flatMap((down) => [5, 2, 1].map((digit) => digit * 10 ** (magnitude(longest) - down)));
  return steps.find((step) => Math.ceil(longest / step) >= MIN_ROWS) ?? longest / MIN_ROWS;
}

/** As in lit, the rows share out the span up to the longest time, which may end a little short of the last bound. */
function countByRow(times: readonly number[], rowCount: number): number[] {
  const counts = new Array<number>(rowCount).fill(0);
  for (const seconds of times) counts[Math.min(Math.floor((rowCount * seconds) / times[0]!), rowCount - 1)]!++;
  return counts;
}

function magnitude(value: number): number {
  return Math.ceil(Math.log10(value));
}

function heading(title: string, width: number): string {
  return `[${title.padStart((width + title.length) / 2).padEnd(width)}]`;
}
