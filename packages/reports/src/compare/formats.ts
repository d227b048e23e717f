import { tablesAsMarkdown, tablesAsText } from "../text/table.ts";
import type { Comparison } from "./compare.ts";
import { comparisonCsv } from "./csv.ts";
import { viewOf } from "./view.ts";

export const COMPARISON_FORMATS = {
  text: (comparison) => tablesAsText(viewOf(comparison)),
  markdown: (comparison) => tablesAsMarkdown(viewOf(comparison)),
  csv: comparisonCsv,
  json: (comparison) => [`${JSON.stringify(comparison, null, 2)}\n`],
} as const satisfies Record<string, (comparison: Comparison) => Iterable<string>>;
