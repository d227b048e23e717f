import { isFailure, type Finding } from "../matching/finding.ts";
import { trimBlanks } from "../text/bytes.ts";
import type { Source } from "../text/source.ts";
import type { Printer } from "./printer.ts";

/** What --diff prints in place of the messages: each pattern that failed above the line that stands in its place. */
export function printDiff(printer: Printer, findings: readonly Finding[], input: Source, checkFile: Source): void {
  const failures = findings.filter(isFailure);
  if (failures.length === 0) return;
  printer.write(printer.paint("bold", `--- ${checkFile.name}\n+++ ${input.name}\n`));
  for (const finding of failures) {
    const { source, start, end } = finding.check;
    const line = actualLine(finding, input);
    const context = (near: number): string => (textOf(input, near) ? ` ${textOf(input, near)}\n` : "");
    printer.write(printer.paint("cyan", `@@ -${source.lineAt(start)} +${line} @@\n`) + context(line - 1));
    printer.write(printer.paint("red", `-${source.text.slice(start, end)}\n`));
    printer.write(`${printer.paint("green", `+${textOf(input, line)}\n`)}${context(line + 1)}\n`);
  }
  printer.write(`FileCheck: Found ${failures.length} unique textual mismatch${failures.length > 1 ? "es" : ""}.\n`);
}

function actualLine(finding: Finding, input: Source): number {
  const { check, span } = finding;
  const from = finding.kind === "wrong-line" ? finding.previousEnd : span.start;
  const line = input.lineAt(from);
  if (finding.kind === "forbidden" || check.kind === "same") return line;
  if (check.kind !== "next" && check.kind !== "empty") {
    if ("nearMiss" in finding && finding.nearMiss !== undefined) return input.lineAt(finding.nearMiss);
    if (from < input.endOfLine(line)) return line;
  }
  if (check.kind === "empty") return line + 1;
  // Of several blank lines the last is shown, so that the context says what comes after them.
  const start = input.startOfLine(line + 1);
  const blanks = input.text.slice(start).search(/[^ \t\n]|$/);
  return Math.max(line + 1, input.lineAt(start + blanks) - 1);
}

const textOf = (input: Source, line: number): string => (line < 1 ? "" : trimBlanks(input.lineText(line)));
