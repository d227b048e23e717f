import type { DumpFilter, FileCheckOptions } from "../options/options.ts";
import type { Source, Span } from "../text/source.ts";
import type { Annotated, Annotation } from "./annotations.ts";
import { STYLES, type Printer } from "./printer.ts";

/** What is left out becomes this many rows of dots, unless it takes no more room than they would. */
const ELLIPSIS_ROWS = 3;
const WIDEST_LABELS = 10_000;

/** Prints the input with line numbers, and under each line the marks of the checks. */
export function dumpInput(
  printer: Printer,
  input: Source,
  checkFile: Source,
  marks: Annotated,
  options: FileCheckOptions,
): void {
  const { annotations } = marks;
  const inputLines = input.lineCount - (input.text.endsWith("\n") ? 1 : 0);
  const lastLine = annotations.reduce((last, each) => Math.max(last, each.lastLine), input.text ? inputLines : 0);
  const widest = annotations.reduce((length, { label }) => Math.max(length, label.length), `${inputLines}`.length);
  const width = Math.max(3 + widest, Math.min(options.dumpInputLabelWidth ?? 0, WIDEST_LABELS));
  const filter = options.dumpInputFilter ?? (options.dumpInput === "always" ? "all" : "error");
  const shown = shownLines(annotations, lastLine, filter, options.dumpInputContext);
  const renderLine = (line: number, current: readonly Annotation[]): string => {
    const text = input.text.slice(input.startOfLine(line), input.startOfLine(line + 1)).replace("\n", " ");
    const matches = current.filter((each) => marks.matched.has(each)).map((each) => columnsOn(line, each));
    const body = printer.color && options.verbosity > 0 ? shadeUnmatched(text, matches) : text;
    const rows = current.map((each) => printer.paint(each.style, renderMarks(each, line, text.length, width)));
    return `${printer.paint("grey", `${`${line}`.padStart(width)}: `)}${printer.paint("bold", body)}\n${rows.join("")}`;
  };

  printer.write(`\nInput file: ${input.name}\nCheck file: ${checkFile.name}\n\n`);
  printer.write(
    `-dump-input=help explains the following input dump.\n\nInput was:\n<<<<<<\n${printer.paint("bold", "")}`,
  );
  const ellipsis = `${printer.paint("grey", ".".padStart(width))}\n`.repeat(ELLIPSIS_ROWS);
  let skipped = "";
  let skippedRows = 0;
  const annotationsOn = annotationsByLine(annotations);
  for (let line = 1; line <= lastLine; line++) {
    const current = annotationsOn(line);
    if (shown[line]) {
      printer.write(skipped + renderLine(line, current));
      [skipped, skippedRows] = ["", 0];
    } else {
      skippedRows += 1 + current.length;
      skipped = skippedRows > ELLIPSIS_ROWS ? ellipsis : skipped + renderLine(line, current);
      // The rest of what is left out adds nothing, and may be millions of lines.
      if (skippedRows <= ELLIPSIS_ROWS) continue;
      const nextShown = shown.indexOf(1, line);
      line = nextShown < 0 ? lastLine : nextShown - 1;
    }
  }
  printer.write(`${skipped}>>>>>>\n`);
}

/** Gives the annotations that touch a line, in their first order. The lines must be asked for in rising order. */
function annotationsByLine(annotations: readonly Annotation[]): (line: number) => Annotation[] {
  const waiting = [...annotations.keys()].sort(
    (first, second) => annotations[second]!.firstLine - annotations[first]!.firstLine,
  );
  let current: number[] = [];
  return (line) => {
    while (waiting.length > 0 && annotations[waiting.at(-1)!]!.firstLine <= line) current.push(waiting.pop()!);
    current = current.filter((index) => annotations[index]!.lastLine >= line);
    return current.sort((first, second) => first - second).map((index) => annotations[index]!);
  };
}

function shownLines(
  annotations: readonly Annotation[],
  lastLine: number,
  filter: DumpFilter,
  context: number,
): Uint8Array {
  const shown = new Uint8Array(lastLine + 1);
  if (filter === "all") return shown.fill(1);
  for (const { firstLine, lastLine: end, isError } of annotations) {
    if (filter === "error" && !isError) continue;
    shown.fill(1, Math.max(0, firstLine - context), (filter === "annotation-full" ? end : firstLine) + context + 1);
  }
  return shown;
}

function columnsOn(line: number, { firstLine, lastLine, startColumn, endColumn }: Annotation): Span {
  return { start: line === firstLine ? startColumn : 0, end: line === lastLine ? endColumn : Infinity };
}

function renderMarks(annotation: Annotation, line: number, lineWidth: number, labelWidth: number): string {
  const { start, end } = columnsOn(line, annotation);
  const [lead, note] = line === annotation.firstLine ? [annotation.lead, annotation.note] : ["~", ""];
  const marks = `${" ".repeat(start)}${lead}`.padEnd(Math.min(end, lineWidth), "~");
  return `${annotation.label.padEnd(labelWidth)}  ${note ? `${marks.padEnd(lineWidth)} ${note}` : marks}\n`;
}

function shadeUnmatched(text: string, matches: readonly Span[]): string {
  const isMatched = new Uint8Array(text.length);
  for (const { start, end } of matches) isMatched.fill(1, start, end);
  let shaded: string = STYLES.onCyan;
  for (let column = 0; column < text.length; column++) {
    if (isMatched[column] !== (isMatched[column - 1] ?? 0)) shaded += isMatched[column] ? STYLES.plain : STYLES.onCyan;
    shaded += text[column];
  }
  return shaded;
}
