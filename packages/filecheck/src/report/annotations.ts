import type { Check } from "../checks/check.ts";
import { isFailure, type Finding } from "../matching/finding.ts";
import type { Source, Span } from "../text/source.ts";
import { captureNotes } from "./messages.ts";
import type { Style } from "./printer.ts";

/** Marks under one or more lines of the input dump. Columns count from 0. */
export interface Annotation extends Marker {
  readonly label: string;
  readonly isError: boolean;
  readonly firstLine: number;
  readonly lastLine: number;
  readonly startColumn: number;
  /** In the last line. */
  readonly endColumn: number;
}

interface Marker {
  /** The first mark. The rest are tildes. */
  readonly lead: string;
  readonly style: Style;
  readonly note: string;
}

const MARKERS: Readonly<Record<Finding["kind"], Marker>> = {
  matched: { lead: "^", style: "green", note: "" },
  absent: { lead: "X", style: "green", note: "" },
  discarded: { lead: "!", style: "cyan", note: "discard: overlaps earlier match" },
  forbidden: { lead: "!", style: "red", note: "error: no match expected" },
  "wrong-line": { lead: "!", style: "red", note: "error: match on wrong line" },
  missing: { lead: "X", style: "red", note: "error: no match found" },
  invalid: { lead: "X", style: "red", note: "error: match failed for invalid pattern" },
};
const NEAR_MISS: Marker = { lead: "?", style: "magenta", note: "possible intended match" };

export interface Annotated {
  readonly annotations: readonly Annotation[];
  /** The parts of the input that checks matched. */
  readonly matched: ReadonlySet<Annotation>;
}

/** `implicit` lists the checks from --implicit-check-not, which are labelled by number. */
export function annotate(
  findings: readonly Finding[],
  input: Source,
  implicit: readonly Check[],
  verbose: boolean,
): Annotated {
  const marks = findings.flatMap((finding) => marksOf(finding, input, verbose).map((mark) => ({ finding, ...mark })));
  const totals = new Map<Check, number>();
  for (const { finding } of marks) totals.set(finding.check, (totals.get(finding.check) ?? 0) + 1);
  const used = new Map<Check, number>();
  const matched = new Set<Annotation>();
  const annotations = marks.map(({ finding, marker, span }) => {
    const { check } = finding;
    const index = used.get(check) ?? 0;
    used.set(check, index + 1);
    const label = `${labelOf(check, implicit)}${totals.get(check)! > 1 ? `'${index}` : ""}`;
    const annotation = { ...marker, ...place(span, input), label, isError: isFailure(finding) };
    if (finding.kind === "matched") matched.add(annotation);
    return annotation;
  });
  return { annotations, matched };
}

function marksOf(finding: Finding, input: Source, verbose: boolean): { marker: Marker; span: Span }[] {
  const marker = MARKERS[finding.kind];
  const marks = [{ marker, span: finding.span }];
  if (finding.kind === "wrong-line" && !verbose) return marks;
  const addNote = (note: string, start: number, end = start): void => {
    const isPoint = input.lineAt(start) === input.lineAt(end) && input.columnAt(start) === input.columnAt(end);
    marks.push({ marker: { ...marker, note, lead: isPoint ? " " : marker.lead }, span: { start, end } });
  };
  if (finding.kind === "invalid") for (const { message } of finding.problems) addNote(message, finding.span.start);
  for (const value of finding.values) addNote(value, finding.span.start);
  for (const { text, start, end } of captureNotes(finding)) addNote(text, start, end);
  if ("nearMiss" in finding && finding.nearMiss !== undefined) {
    marks.push({ marker: NEAR_MISS, span: { start: finding.nearMiss, end: finding.nearMiss } });
  }
  return marks;
}

function labelOf(check: Check, implicit: readonly Check[]): string {
  const { kind, count, source, start } = check;
  const name = kind === "end" ? "eof" : kind !== "plain" ? kind : count > 1 ? "count" : "check";
  return `${name}:${implicit.includes(check) ? `imp${implicit.indexOf(check) + 1}` : source.lineAt(start)}`;
}

function place(
  { start, end }: Span,
  input: Source,
): Pick<Annotation, "firstLine" | "lastLine" | "startColumn" | "endColumn"> {
  const [firstLine, lastLine] = [input.lineAt(start), input.lineAt(end)];
  const [startColumn, endColumn] = [input.columnAt(start), input.columnAt(end)];
  // An empty span still gets one mark, but a span that ends where a line starts gets none on that line.
  if (firstLine === lastLine)
    return { firstLine, lastLine, startColumn, endColumn: Math.max(startColumn + 1, endColumn) };
  if (endColumn === 0) return { firstLine, lastLine: lastLine - 1, startColumn, endColumn: Infinity };
  return { firstLine, lastLine, startColumn, endColumn };
}
