import { isAscii, isLineBreak } from "../text/bytes.ts";
import type { Source } from "../text/source.ts";

export const STYLES = {
  plain: "\x1b[0m",
  bold: "\x1b[1m",
  grey: "\x1b[0;1;30m",
  red: "\x1b[0;1;31m",
  green: "\x1b[0;1;32m",
  blue: "\x1b[0;1;34m",
  magenta: "\x1b[0;1;35m",
  cyan: "\x1b[0;1;36m",
  onCyan: "\x1b[0;1;46m",
} as const;

export type Style = keyof typeof STYLES;
export type Severity = "error" | "remark" | "note";

const SEVERITY_STYLES = { error: "red", remark: "blue", note: "grey" } as const;
const TAB_WIDTH = 8;

/** Gathers stderr, as byte strings. */
export class Printer {
  readonly color: boolean;
  readonly #pieces: string[] = [];

  constructor(color: boolean) {
    this.color = color;
  }

  write(text: string): void {
    this.#pieces.push(text);
  }

  paint(style: Style, text: string): string {
    return this.color ? `${STYLES[style]}${text}${STYLES.plain}` : text;
  }

  /** A message in the manner of a compiler: the place, the text, the source line, and a caret with tildes up to `end`. */
  diagnose(source: Source, offset: number, severity: Severity, message: string, end = offset): void {
    const column = source.columnAt(offset);
    let lineEnd = offset;
    while (lineEnd < source.text.length && !isLineBreak(source.text.charCodeAt(lineEnd))) lineEnd++;
    const line = source.text.slice(offset - column, lineEnd);
    this.write(this.paint("bold", `${source.name}:${source.lineAt(offset)}:${column + 1}: `));
    this.write(this.paint(SEVERITY_STYLES[severity], `${severity}: `) + this.paint("bold", `${message}\n`));
    this.write(`${expandTabs(line, line)}\n`);
    // Bytes are no measure of columns in other text.
    if (!isAscii(line)) return;
    const marks = `${" ".repeat(column)}${"^".padEnd(Math.min(end, lineEnd) - offset, "~")}`;
    this.write(this.paint("green", `${expandTabs(marks, line)}\n`));
  }

  toBytes(): Uint8Array {
    const bytes = Buffer.allocUnsafe(this.#pieces.reduce((total, piece) => total + piece.length, 0));
    this.#pieces.reduce((offset, piece) => offset + bytes.write(piece, offset, "latin1"), 0);
    return bytes;
  }
}

/** Stretches each character of `text` that stands at a tab of `line` to the next tab stop. */
function expandTabs(text: string, line: string): string {
  let expanded = "";
  let done = 0;
  for (let tab = line.indexOf("\t"); tab >= 0 && tab < text.length; tab = line.indexOf("\t", done)) {
    expanded += text.slice(done, tab);
    expanded += text[tab]!.replace("\t", " ").repeat(TAB_WIDTH - (expanded.length % TAB_WIDTH));
    done = tab + 1;
  }
  return expanded + text.slice(done);
}
