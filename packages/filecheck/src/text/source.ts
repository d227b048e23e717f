import { isLineBreak } from "./bytes.ts";

/** A named byte string that messages point into. */
export class Source {
  readonly name: string;
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(name: string, text: string) {
    this.name = name;
    this.text = text;
  }

  /** Counts the empty line after a final line feed too. */
  get lineCount(): number {
    return this.#starts().length;
  }

  /** Lines count from 1. */
  lineAt(offset: number): number {
    const starts = this.#starts();
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  startOfLine(line: number): number {
    return this.#starts()[line - 1] ?? this.text.length;
  }

  /** The offset of the line's line feed, or of the end of the text. */
  endOfLine(line: number): number {
    return line < this.lineCount ? this.startOfLine(line + 1) - 1 : this.text.length;
  }

  lineText(line: number): string {
    return this.text.slice(this.startOfLine(line), this.endOfLine(line));
  }

  /** Columns count from 0. A lone carriage return restarts them, though it starts no new line. */
  columnAt(offset: number): number {
    let start = offset;
    while (start > 0 && !isLineBreak(this.text.charCodeAt(start - 1))) start--;
    return offset - start;
  }

  #starts(): number[] {
    if (this.#lineStarts) return this.#lineStarts;
    const starts = [0];
    for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) starts.push(at + 1);
    return (this.#lineStarts = starts);
  }
}

/** From `start` up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}
