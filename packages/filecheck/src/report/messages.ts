import { nameOf } from "../checks/check.ts";
import { isFailure, type Finding } from "../matching/finding.ts";
import type { FileCheckOptions } from "../options/options.ts";
import { SpacedError } from "../pattern/parse.ts";
import type { ParseError } from "../text/cursor.ts";
import type { Source } from "../text/source.ts";
import type { Printer } from "./printer.ts";

/** When the input may be dumped, what is not a failure appears only there. */
export function printFindings(
  printer: Printer,
  findings: readonly Finding[],
  input: Source,
  options: FileCheckOptions,
): void {
  const printsRemarks = options.dumpInput === "never" && options.verbosity > 0;
  for (const finding of findings) {
    if (finding.kind === "wrong-line") {
      if (printsRemarks) printSearch(printer, finding, input);
      printWrongLine(printer, finding, input);
    } else if (printsRemarks || isFailure(finding)) printSearch(printer, finding, input);
  }
}

export function printParseError(printer: Printer, source: Source, error: ParseError): void {
  for (const { offset, message } of error.problems) {
    printer.diagnose(source, offset, "error", message);
    if (error instanceof SpacedError) printer.write("\n");
  }
}

/** The first line of what is printed for a finding. */
export function headline(finding: Finding): string {
  const { check } = finding;
  if (finding.kind === "invalid") return finding.problems[0]!.message;
  if (finding.kind !== "wrong-line") return describeSearch(finding);
  const name = nameOf({ ...check, literal: false });
  if (check.kind === "same") return `${name}: is not on the same line as the previous match`;
  if (finding.secondLineStart === undefined) return `${name}: is on the same line as previous match`;
  return `${name}: is not on the line after the previous match`;
}

/** A finding's captures as notes, in the order of the input. Of two captures of one name, the later counts. */
export function captureNotes({ captures }: Finding): { text: string; start: number; end: number }[] {
  return [...new Map(captures.map((capture) => [capture.name, capture])).values()]
    .sort((first, second) => first.start - second.start || (first.name < second.name ? -1 : 1))
    .map(({ name, start, end }) => ({ text: `captured var "${name}"`, start, end }));
}

const isFound = ({ kind }: Finding): boolean => kind !== "missing" && kind !== "absent";

function describeSearch(finding: Finding): string {
  const { check, repetition } = finding;
  const wanted = check.kind === "not" ? "excluded" : "expected";
  const progress = check.count > 1 ? ` (${repetition} out of ${check.count})` : "";
  return `${nameOf(check)}: ${wanted} string ${isFound(finding) ? "found" : "not found"} in input${progress}`;
}

function printSearch(printer: Printer, finding: Finding, input: Source): void {
  const { check, span } = finding;
  const note = (offset: number, text: string, end?: number): void => printer.diagnose(input, offset, "note", text, end);
  if (finding.kind === "invalid") {
    for (const { offset, message } of finding.problems) printer.diagnose(check.source, offset, "error", message);
  } else {
    const severity = finding.kind === "missing" || finding.kind === "forbidden" ? "error" : "remark";
    printer.diagnose(check.source, check.start, severity, describeSearch(finding));
    if (isFound(finding)) note(span.start, "found here", span.end);
    else note(span.start, "scanning from here");
  }
  for (const value of finding.values) note(span.start, value);
  for (const { start, text, end } of captureNotes(finding)) note(start, text, end);
  if ("nearMiss" in finding && finding.nearMiss !== undefined) note(finding.nearMiss, "possible intended match here");
  if (finding.kind === "discarded") {
    note(finding.overlapped.start, "match discarded, overlaps earlier DAG match here", finding.overlapped.end);
  }
}

function printWrongLine(printer: Printer, finding: Finding & { kind: "wrong-line" }, input: Source): void {
  const { check, span, previousEnd, secondLineStart } = finding;
  printer.diagnose(check.source, check.start, "error", headline(finding));
  printer.diagnose(input, span.start, "note", "'next' match was here");
  printer.diagnose(input, previousEnd, "note", "previous match ended here");
  if (check.kind !== "same" && secondLineStart !== undefined) {
    printer.diagnose(input, secondLineStart, "note", "non-matching line after previous match is here");
  }
}
