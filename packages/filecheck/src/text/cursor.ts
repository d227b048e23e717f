import { isBlank } from "./bytes.ts";

/** A fault at an offset of the source that is being read. */
export interface Problem {
  readonly offset: number;
  readonly message: string;
}

export class ParseError extends Error {
  readonly problems: readonly Problem[];

  constructor(...problems: readonly Problem[]) {
    super(problems[0]?.message);
    this.problems = problems;
  }
}

/** Reads a piece of a source from left to right. `base` is the piece's offset in that source. */
export class Cursor {
  readonly text: string;
  readonly base: number;
  index = 0;

  constructor(text: string, base = 0) {
    this.text = text;
    this.base = base;
  }

  get offset(): number {
    return this.base + this.index;
  }

  get rest(): string {
    return this.text.slice(this.index);
  }

  atEnd(): boolean {
    return this.index >= this.text.length;
  }

  sees(word: string): boolean {
    return this.text.startsWith(word, this.index);
  }

  take(word: string): boolean {
    const seen = this.sees(word);
    if (seen) this.index += word.length;
    return seen;
  }

  /** One character, or "" at the end. */
  next(): string {
    return this.text.charAt(this.index++);
  }

  /** `sticky` must have the y flag. */
  takeMatch(sticky: RegExp): string | undefined {
    const start = this.index;
    return this.skip(sticky) ? this.text.slice(start, this.index) : undefined;
  }

  skip(sticky: RegExp): boolean {
    sticky.lastIndex = this.index;
    const seen = sticky.test(this.text);
    if (seen) this.index = sticky.lastIndex;
    return seen;
  }

  /** Takes the next characters as a cursor of their own, then steps over a separator. */
  split(length: number, separatorLength: number): Cursor {
    const piece = new Cursor(this.text.slice(this.index, this.index + length), this.offset);
    this.index += length + separatorLength;
    return piece;
  }

  skipBlanks(): void {
    while (!this.atEnd() && isBlank(this.text.charCodeAt(this.index))) this.index++;
  }

  error(message: string, offset = this.offset): ParseError {
    return new ParseError({ offset, message });
  }
}
