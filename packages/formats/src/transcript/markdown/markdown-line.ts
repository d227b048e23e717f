// line  = ( "..." | { text | "{{" regex "}}" | "{{" byte { byte } "}}" } [ " (no-eol)" ] ) [ " (stderr)" ]
// byte  = "\x" hex hex
// A "{{" with no "}}" after it is text, and so are braces round plain text.
import { describePerlSyntax, LinePattern, RegexError, type LinePiece } from "@tslit/filecheck";
import { MalformedTestError } from "../../shtest/errors.ts";
import { WIDE_CHARACTER } from "../page/bytes.ts";
import { CUT, type ExpectedLine } from "../page/page.ts";

export const PROMPT = "$ ";
export const STATUS = /^\[(\d+)\]$/;
export const ELLIPSIS = "...";
export const NO_EOL = " (no-eol)";
export const STDERR = " (stderr)";

const BYTES = /^(?:\\x[\da-fA-F]{2})+$/;
/** What a template has between braces: "name", "#each a", "user.name" or " name | upper ". */
const PLAIN_TEXT = /^(?=.*[\w\x80-\xff])(?:(?:[^\\^$.|?*+()[\]{}]|\.(?=[A-Za-z_]))+| [^\\^$?*+[\]{}]+ )$/;
const BRACKET = /\\.|\[(\^?\]?(?:\[:\w+:\]|[^\]])*)\]/gs;

/** The marks that these lines use. */
export function marksOf(expected: readonly ExpectedLine[]): string[] {
  const isUsed = (mark: string): boolean =>
    expected.some(({ source }) => source.endsWith(mark) || source.endsWith(mark + STDERR));
  return [NO_EOL, STDERR].filter(isUsed);
}

export class MarkdownLine implements ExpectedLine {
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
    this.isEllipsis = source === ELLIPSIS || source === ELLIPSIS + STDERR;
    this.pieces = this.#located(() => piecesOf(source));
    if (this.pieces.length > 1) this.#pattern = patternOf([{ regex: "^" }, ...this.pieces, { regex: "$" }]);
  }

  get head(): string {
    return textOf(this.pieces[0]);
  }

  get tail(): string {
    return textOf(this.pieces.at(-1));
  }

  get isPlain(): boolean {
    return this.#pattern === undefined;
  }

  get patternHint(): string | undefined {
    return this.pieces.map((piece) => ("regex" in piece ? describePerlSyntax(piece.regex) : undefined)).find(Boolean);
  }

  /** A line also matches its own source, so that pasted output may hold "{{a|b}}". */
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

/** FileCheck's regexes match bytes, so a bracket such as [✓✗] has to become a choice between whole characters. */
export function patternOf(pieces: readonly LinePiece[]): LinePattern {
  const wide = new RegExp(WIDE_CHARACTER, "g");
  const asChoice = (token: string, members = ""): string => {
    const characters = members.match(wide);
    const narrow = members.replace(wide, "");
    if (!characters || narrow[0] === "^" || /.-[\x80-\xff]|[\x80-\xff]-./.test(members)) return token;
    return `(${characters.join("|")}${narrow === "" ? "" : `|[${narrow}]`})`;
  };
  return new LinePattern(
    pieces.map((piece) => ("regex" in piece ? { regex: piece.regex.replace(BRACKET, asChoice) } : piece)),
  );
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
    const inner = source.slice(start + 2, end);
    const regex = PLAIN_TEXT.test(inner) ? inner : validRegex(inner, source[end + 2]);
    text += source.slice(position, start);
    position = start + regex.length + "{{}}".length;
    if (BYTES.test(regex)) text += Buffer.from(regex.replaceAll("\\x", ""), "hex").toString("latin1");
    else if (PLAIN_TEXT.test(regex)) text += `{{${regex}}}`;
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
