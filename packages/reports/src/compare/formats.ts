import { escapeMarkdown } from "../text/markdown.ts";
import { printable } from "../text/wording.ts";
import type { Comparison } from "./compare.ts";
import { comparisonCsv } from "./csv.ts";
import { viewOf } from "./view.ts";

export const COMPARISON_FORMATS = {
  text: comparisonText,
  markdown: comparisonMarkdown,
  csv: comparisonCsv,
  json: (comparison) => [`${JSON.stringify(comparison, null, 2)}\n`],
} as const satisfies Record<string, (comparison: Comparison) => Iterable<string>>;

function* comparisonText(comparison: Comparison): Iterable<string> {
  const { headline, tables } = viewOf(comparison);
  for (const { title, columns, rows } of tables) {
    const lines = [columns, ...rows].map((cells) => cells.map(printable));
    const widths = columns
      .slice(0, -1)
      .map((_, at) => lines.reduce((widest, line) => Math.max(widest, line[at]!.length), 0));
    yield `${title} (${rows.length}):\n`;
    for (const line of lines) yield `  ${line.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join("  ")}\n`;
    yield "\n";
  }
  yield `${headline}\n`;
}

function* comparisonMarkdown(comparison: Comparison): Iterable<string> {
  const { headline, tables } = viewOf(comparison);
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;
  yield `**${headline}**\n`;
  for (const { title, columns, rows } of tables) {
    yield `\n### ${title} (${rows.length})\n\n${line(columns)}${line(columns.map(() => "---"))}`;
    for (const cells of rows) yield line(cells.map((cell) => escapeMarkdown(printable(cell))));
  }
}
