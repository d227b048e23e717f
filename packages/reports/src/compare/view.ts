import { counted, formatNumber, formatSeconds } from "../text/wording.ts";
import { RESULT_CHANGE_KINDS, type Comparison, type ResultChangeKind } from "./compare.ts";
import { ELAPSED, type GeometricMean, type MeasureChange } from "./measures.ts";
import type { ComparisonView, Table, Tone } from "./table.ts";

const RESULT_SECTIONS: Readonly<Record<ResultChangeKind, { readonly title: string; readonly tone: Tone }>> = {
  newFailures: { title: "New failures", tone: "bad" },
  fixes: { title: "Fixed", tone: "good" },
  stillFailing: { title: "Still failing", tone: "warning" },
  otherChanges: { title: "Other changes of result", tone: "warning" },
  added: { title: "Added", tone: "neutral" },
  removed: { title: "Removed", tone: "neutral" },
};

/** What the text, the Markdown and the HTML page all show. No table is empty. */
export function viewOf(comparison: Comparison): ComparisonView {
  const { newFailures, fixes, added, removed, measures, thresholdPercent } = comparison;
  const regressed = measures.filter(({ verdict }) => verdict === "REGRESSED");
  const improved = measures.filter(({ verdict }) => verdict === "IMPROVED");
  const tables = [
    ...RESULT_CHANGE_KINDS.map((kind) => resultTable(comparison, kind)),
    measureTable("Regressions", "bad", regressed),
    measureTable("Improvements", "good", improved),
    meanTable(comparison.geometricMeans),
  ];
  const headline =
    `${counted(newFailures.length, "new failure")}, ${fixes.length} fixed, ${added.length} added, ` +
    `${removed.length} removed; ${counted(regressed.length, "regression")} and ` +
    `${counted(improved.length, "improvement")} past ${thresholdPercent}%`;
  return { headline, tables: tables.filter(({ rows }) => rows.length > 0) };
}

function resultTable(comparison: Comparison, kind: ResultChangeKind): Table {
  const rows = comparison[kind].map((change) => [change.old ?? "-", change.new ?? "-", change.name]);
  return { ...RESULT_SECTIONS[kind], columns: ["Old", "New", "Test"], rows };
}

function measureTable(title: string, tone: Tone, changes: readonly MeasureChange[]): Table {
  const rows = changes.map(({ verdict, metric, changePercent, name, ...values }) => {
    const format = metric === ELAPSED ? formatSeconds : formatNumber;
    const change = changePercent === undefined ? "from 0" : formatPercent(changePercent);
    return [verdict, metric, format(values.old), format(values.new), change, name];
  });
  return { title, tone, columns: ["Verdict", "Metric", "Old", "New", "Change", "Test"], rows };
}

function meanTable(means: readonly GeometricMean[]): Table {
  const rows = means.map(({ metric, count, ratio }) => [
    ratio.toFixed(3),
    formatPercent(100 * (ratio - 1)),
    String(count),
    metric,
  ]);
  return { title: "Geometric means", tone: "neutral", columns: ["New/old", "Change", "Tests", "Metric"], rows };
}

function formatPercent(percent: number): string {
  return `${percent < 0 ? "" : "+"}${percent.toFixed(1)}%`;
}
