import { isLineBreak } from "./bytes.ts";

const LINE_FEED = 10;
/** Lines are indexed by chunks of this many bytes, since an entry for each line could take many times the text. */
const CHUNK = 128;

/** A named byte string that messages point into. */
export class Source {
  readonly name: string;
  readonly text: string;
  #index: Uint32Array | undefined;

  constructor(name: string, text: string) {
    this.name = name;
    this.text = text;
  }

  /** Counts the empty line after a final line feed too. */
  get lineCount(): number {
    return this.#lineFeedsBefore().at(-1)! + 1;
  }

  /** Lines count from 1. */
  lineAt(offset: number): number {
    const end = Math.max(0, Math.min(offset, this.text.length));
    const chunk = Math.floor(end / CHUNK);
    return this.#lineFeedsBefore()[chunk]! + this.#countLineFeeds(chunk * CHUNK, end) + 1;
  }

  startOfLine(line: number): number {
    if (line === 1) return 0;
    if (line < 1 || line > this.lineCount) return this.text.length;
    const before = this.#lineFeedsBefore();
    let chunk = 0;
    for (let high = before.length; high - chunk > 1;) {
      const middle = (chunk + high) >>> 1;
      if (before[middle]! < line - 1) chunk = middle;
      else high = middle;
    }
    let start = chunk * CHUNK;
    for (let count = before[chunk]!; count < line - 1; count++) start = this.text.indexOf("\n", start) + 1;
    return start;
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

  /** For each chunk, and last for the end of the text. */
  #lineFeedsBefore(): Uint32Array {
    if (this.#index) return this.#index;
    const index = new Uint32Array(Math.ceil(this.text.length / CHUNK) + 1);
    for (let chunk = 1; chunk < index.length; chunk++) {
      const end = Math.min(chunk * CHUNK, this.text.length);
      index[chunk] = index[chunk - 1]! + this.#countLineFeeds((chunk - 1) * CHUNK, end);
    }
    return (this.#index = index);
  }

  #countLineFeeds(start: number, end: number): number {
    let count = 0;
    for (let at = start; at < end; at++) if (this.text.charCodeAt(at) === LINE_FEED) count++;
    return count;
  }
}

/** From `start` up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}
