import fs from "node:fs";
import { describeError, detectEncoding, fromUtf8, mergeConflicts, toUtf8 } from "@tslit/base";
import { MalformedTestError } from "../../shtest/errors.ts";

/** Replaces `count` lines, from `line` on. With a count of 0 it adds its lines before that one. */
export interface LineEdit {
  readonly line: number;
  readonly count: number;
  readonly lines: readonly string[];
}

/** Finds the line ends of a text, as its one group. */
export type LineEndRule = (text: string) => RegExp;

/** A file as lines, each with one character for each byte of UTF-8, which can be saved again as it was. */
export class PageSource {
  readonly lines: readonly string[];
  readonly #ends: readonly string[];

  constructor(
    readonly file: string,
    readonly bytes: Uint8Array,
    lineEndsOf: LineEndRule = () => /(\r\n?|\n)/,
  ) {
    const text = toUtf8(bytes).toString("latin1");
    const parts = text.split(lineEndsOf(text));
    this.lines = parts.filter((_, index) => index % 2 === 0);
    this.#ends = parts.filter((_, index) => index % 2 === 1);
  }

  /** Throws a MalformedTestError. */
  static read(file: string, lineEndsOf?: LineEndRule): PageSource {
    try {
      return new PageSource(file, fs.readFileSync(file), lineEndsOf);
    } catch (error) {
      throw new MalformedTestError(file, undefined, `Cannot read the test: ${describeError(error)}`);
    }
  }

  /** Both sides of a merge conflict would run. Throws a MalformedTestError for one that is not merely `isShown`. */
  refuseConflicts(isShown: (firstLine: number, lastLine: number) => boolean = () => false): void {
    const conflict = mergeConflicts(this.lines.join("\n")).find((each) => !isShown(each.firstLine, each.lastLine));
    if (!conflict) return;
    const reason = `a merge conflict runs from here to line ${conflict.lastLine}; resolve it`;
    throw new MalformedTestError(this.file, conflict.firstLine, reason);
  }

  /** The file's bytes after the edits. A new line ends as the one before it does. */
  edited(edits: readonly LineEdit[]): Uint8Array {
    const usualEnd = this.#ends.at(-1) ?? "\n";
    const lastEnd = edits.some(({ line }) => line > this.lines.length) ? usualEnd : "";
    const lines = [...this.lines.map((text, index) => text + (this.#ends[index] ?? lastEnd)), ""];
    const before = new Map<number, string>();
    for (const { line, count, lines: added } of edits) {
      const end = this.#ends[line - 2 + Math.min(count, 1)] ?? usualEnd;
      lines.fill("", line - 1, line - 1 + count);
      before.set(line, (before.get(line) ?? "") + added.map((text) => text + end).join(""));
    }
    const text = lines.map((kept, index) => (before.get(index + 1) ?? "") + kept).join("");
    return fromUtf8(Buffer.from(text, "latin1"), detectEncoding(this.bytes));
  }
}
