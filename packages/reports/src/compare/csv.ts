import { RESULT_CHANGE_KINDS, type Comparison, type ResultChangeKind } from "./compare.ts";

const RESULT_LABELS: Readonly<Record<ResultChangeKind, string>> = {
  newFailures: "NEW_FAILURE",
  fixes: "FIXED",
  stillFailing: "STILL_FAILING",
  otherChanges: "CHANGED",
  added: "ADDED",
  removed: "REMOVED",
};

type Cell = string | number | undefined;

/** RFC 4180, one row for each change, with numbers unrounded. */
export function* comparisonCsv(comparison: Comparison): Iterable<string> {
  yield row("kind", "test", "metric", "old", "new", "change_percent");
  for (const kind of RESULT_CHANGE_KINDS) {
    for (const change of comparison[kind]) yield row(RESULT_LABELS[kind], change.name, "", change.old, change.new, "");
  }
  for (const change of comparison.changedFailures) {
    yield row("CHANGED_FAILURE", change.name, "", change.old.key, change.new.key, "");
  }
  for (const change of comparison.causes) yield row("CAUSE", change.example, change.cause, change.old, change.new, "");
  for (const change of comparison.measures) {
    yield row(change.verdict, change.name, change.metric, change.old, change.new, change.changePercent);
  }
  for (const { metric, ratio } of comparison.geometricMeans) {
    yield row("GEOMETRIC_MEAN", "", metric, 1, ratio, Number((100 * (ratio - 1)).toFixed(9)));
  }
}

function row(...cells: readonly Cell[]): string {
  return `${cells.map(field).join(",")}\r\n`;
}

function field(cell: Cell = ""): string {
  if (typeof cell === "number") return String(cell);
  // A spreadsheet runs a cell that starts like a formula, quoted or not, and some split cells at ";" or a tab too.
  const inert = cell.replace(/(^|[;\t\r\n])(?=[ "]*[=+\-@])/g, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
