// line  = "..." | { text | "{{" regex "}}" | "{{" byte { byte } "}}" }
// byte  = "\x" hex hex
// A "{{" with no "}}" after it is text.
import { LinePattern, RegexError, type LinePiece } from "@tslit/filecheck";
import { MalformedTestError } from "../../shtest/errors.ts";

export const ELLIPSIS = "...";
/** In the lines of an output, it stands for a part that was too long to keep. Only an ellipsis matches it. */
export const CUT = "\n";

const BYTES = /^(?:\\x[\da-fA-F]{2})+$/;

/** One line of the output that a page shows. */
export class ExpectedLine {
  readonly isEllipsis: boolean;
  /** Text and regexes by turns, with text, which may be empty, at both ends. */
  readonly pieces: readonly LinePiece[];
  readonly #pattern: LinePattern | undefined;

  /** Throws a MalformedTestError. */
  constructor(
    readonly source: string,
    private readonly file: string,
    readonly line: number,
  ) {
    this.isEllipsis = source === ELLIPSIS;
    this.pieces = this.#located(() => piecesOf(source));
    if (this.pieces.length > 1) this.#pattern = new LinePattern([{ regex: "^" }, ...this.pieces, { regex: "$" }]);
  }

  /** The text before the first regex. */
  get head(): string {
    return textOf(this.pieces[0]);
  }

  /** The text after the last regex. */
  get tail(): string {
    return textOf(this.pieces.at(-1));
  }

  /** A line also matches its own source, so that pasted output may hold "{{name}}". */
  matches(actual: string): boolean {
    if (actual === this.source) return true;
    if (!this.#pattern) return actual === this.head;
    if (actual === CUT || !actual.startsWith(this.head) || !actual.endsWith(this.tail)) return false;
    return this.#located(() => this.#pattern!.find(actual)) !== undefined;
  }

  #located<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      const reason = `cannot use the regex between {{ and }}: ${error.message}; to expect the text {{, write {{\\{\\{}}`;
      throw new MalformedTestError(this.file, this.line, reason);
    }
  }
}

export function textOf(piece: LinePiece | undefined): string {
  return piece && "text" in piece ? piece.text : "";
}

function piecesOf(source: string): LinePiece[] {
  const pieces: LinePiece[] = [];
  let text = "";
  let position = 0;
  for (;;) {
    const start = source.indexOf("{{", position);
    const end = start < 0 ? -1 : source.indexOf("}}", start + 2);
    if (end < 0) return [...pieces, { text: text + source.slice(position) }];
    const regex = validRegex(source.slice(start + 2, end), source[end + 2]);
    text += source.slice(position, start);
    position = start + regex.length + "{{}}".length;
    if (BYTES.test(regex)) text += Buffer.from(regex.replaceAll("\\x", ""), "hex").toString("latin1");
    else {
      pieces.push({ text }, { regex });
      text = "";
    }
  }
}

/** FileCheck ends a regex at the first "}}", and so refuses "{{[0-9]{4}}}". Here that takes the third brace. */
function validRegex(regex: string, next: string | undefined): string {
  try {
    new LinePattern([{ regex }]);
    return regex;
  } catch (error) {
    if (next !== "}" || !/\{\d+(?:,\d*)?$/.test(regex)) throw error;
    return validRegex(`${regex}}`, undefined);
  }
}
