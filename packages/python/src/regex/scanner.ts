import { TranslationError } from "./syntax.ts";

/** A place in a pattern or a template. */
export class Scanner {
  private offset = 0;

  constructor(private readonly text: string) {}

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.offset);
  }

  /** Moves past `text` if it comes next. */
  skip(text: string): boolean {
    const found = this.sees(text);
    if (found) this.offset += text.length;
    return found;
  }

  /** Moves past a match of the sticky `pattern` if one comes next. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  /** The next code point, which must exist for `construct` to be whole. */
  next(construct: string): string {
    if (this.atEnd) throw new TranslationError(`${construct} is not finished`);
    const character = String.fromCodePoint(this.text.codePointAt(this.offset)!);
    this.offset += character.length;
    return character;
  }
}
