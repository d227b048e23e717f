import type { Cause } from "../failures/cause.ts";
import { counted, formatNumber, formatSeconds } from "../text/wording.ts";
import {
  isNewCrash,
  RESULT_CHANGE_KINDS,
  type ChangedFailure,
  type Comparison,
  type ResultChangeKind,
} from "./compare.ts";
import { ELAPSED, type GeometricMean, type MeasureChange } from "./measures.ts";
import type { TableSet, Table, Tone } from "../text/table.ts";

const RESULT_SECTIONS: Readonly<Record<ResultChangeKind, { readonly title: string; readonly tone: Tone }>> = {
  newFailures: { title: "New failures", tone: "bad" },
  fixes: { title: "Fixed", tone: "good" },
  stillFailing: { title: "Still failing", tone: "warning" },
  otherChanges: { title: "Other changes of result", tone: "warning" },
  added: { title: "Added", tone: "neutral" },
  removed: { title: "Removed", tone: "neutral" },
};

/** What the text, the Markdown and the HTML page all show. No table is empty. */
export function viewOf(comparison: Comparison): TableSet {
  const { newFailures, fixes, added, removed, measures, thresholdPercent } = comparison;
  const regressed = measures.filter(({ verdict }) => verdict === "REGRESSED");
  const improved = measures.filter(({ verdict }) => verdict === "IMPROVED");
  const crashes = comparison.changedFailures.filter(isNewCrash);
  const tables = [
    resultTable(comparison, "newFailures"),
    changeTable("Now crashing", "bad", crashes),
    changeTable(
      "Failing in another way",
      "warning",
      comparison.changedFailures.filter((change) => !isNewCrash(change)),
    ),
    causeTable(comparison),
    ...RESULT_CHANGE_KINDS.slice(1).map((kind) => resultTable(comparison, kind)),
    measureTable("Regressions", "bad", regressed),
    measureTable("Improvements", "good", improved),
    meanTable(comparison.geometricMeans),
  ];
  const headline =
    `${counted(newFailures.length, "new failure")}, ${fixes.length} fixed, ${added.length} added, ` +
    `${removed.length} removed; ${counted(regressed.length, "regression")} and ` +
    `${counted(improved.length, "improvement")} past ${thresholdPercent}%` +
    (crashes.length > 0 ? `; ${crashes.length} now crashing` : "");
  return { headline, tables: tables.filter(({ rows }) => rows.length > 0) };
}

function resultTable(comparison: Comparison, kind: ResultChangeKind): Table {
  const rows = comparison[kind].map((change) => [change.old ?? "-", change.new ?? "-", change.name]);
  return { ...RESULT_SECTIONS[kind], columns: ["Old", "New", "Test"], rows };
}

function changeTable(title: string, tone: Tone, changes: readonly ChangedFailure[]): Table {
  const describe = ({ kind, program, signal }: Cause): string => [signal ?? kind, program].filter(Boolean).join(" in ");
  const rows = changes.map((change) => [describe(change.old), describe(change.new), change.name]);
  return { title, tone, columns: ["Old", "New", "Test"], rows };
}

function causeTable({ causes }: Comparison): Table {
  const rows = causes.map((change) => [`${change.old}`, `${change.new}`, `${change.title} (${change.example})`]);
  return { title: "Failures by cause", tone: "neutral", columns: ["Old", "New", "Cause and example"], rows };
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
