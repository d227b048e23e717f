// Shared with the HTML page's script, so nothing here may need Node.
import { escapeMarkdown } from "./markdown.ts";
import { printable } from "./wording.ts";

/** How a thing reads at a glance, which picks its colour. */
export type Tone = "bad" | "good" | "warning" | "neutral";

/** Only the last column can be long. */
export interface Table {
  readonly title: string;
  readonly tone: Tone;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface TableSet {
  /** One line that sums the tables up. */
  readonly headline: string;
  /** None is empty. */
  readonly tables: readonly Table[];
}

export function* tablesAsText({ headline, tables }: TableSet): Iterable<string> {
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

export function* tablesAsMarkdown({ headline, tables }: TableSet): Iterable<string> {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;
  yield `**${headline}**\n`;
  for (const { title, columns, rows } of tables) {
    yield `\n### ${title} (${rows.length})\n\n${line(columns)}${line(columns.map(() => "---"))}`;
    for (const cells of rows) yield line(cells.map((cell) => escapeMarkdown(printable(cell))));
  }
}
