// line = text | text " (esc)" | regex " (re)" | glob " (glob)"
import { decodeIfUtf8, describeError, escapeRegex } from "@tslit/base";
import { fromPython, matchWithin } from "../../python-regex.ts";
import { MalformedTestError } from "../../shtest/errors.ts";
import { CUT, type ExpectedLine } from "../page/page.ts";
import { ESC, escapeLine, unescapeLine } from "./escapes.ts";

const PATTERN = /^(.*) \((re|glob)\)$/s;
const MATCH_LIMIT_MS = 2000;
/** Without a repeated group, a regex takes no time worth watching on a line of up to this length. */
const SHORT_LINE = 200;

/** A line of expected output. It is matched against the output as cram would write that, with escapes and marks. */
export class CramLine implements ExpectedLine {
  readonly isEllipsis = false;
  readonly head: string;
  readonly tail: string;
  readonly isPlain: boolean;
  readonly patternHint: string | undefined;
  readonly #texts: readonly string[];
  readonly #regex: RegExp | undefined;

  constructor(
    readonly source: string,
    private readonly file: string,
    readonly line: number,
  ) {
    const [, pattern, kind] = PATTERN.exec(source) ?? [];
    this.head = this.tail = pattern ?? source;
    this.isPlain = pattern === undefined;
    this.#texts = [source, escapeLine(source), escapeLine(unescapeLine(source))];
    try {
      if (pattern !== undefined) this.#regex = kind === "re" ? compileRegex(pattern) : compileGlob(pattern);
    } catch (error) {
      // It may yet be the very text of the output.
      this.patternHint = `this is no valid regex: ${describeError(error).split(": ").at(-1)}`;
    }
  }

  matches(actual: string): boolean {
    if (this.#texts.includes(actual)) return true;
    if (!this.#regex || actual === CUT) return false;
    if (this.#test(actual)) return true;
    // prysk does not escape UTF-8, so its patterns are written for the text itself.
    const bytes = actual.endsWith(ESC) ? unescapeLine(actual) : undefined;
    return bytes !== undefined && /^\P{Cc}*$/u.test(decodeIfUtf8(bytes) ?? "\0") && this.#test(bytes);
  }

  #test(text: string): boolean {
    const regex = this.#regex!;
    if (text.length <= SHORT_LINE && !/\)[*+{]/.test(regex.source)) return regex.test(text);
    const answer = matchWithin(MATCH_LIMIT_MS, () => regex.test(text));
    if (answer !== undefined) return answer;
    const reason = `this pattern took more than ${MATCH_LIMIT_MS} ms to match; remove its nested repeats`;
    throw new MalformedTestError(this.file, this.line, reason);
  }
}

/** As in cram, of "a|b" only the last alternative has to reach the end of the line. Real tests count on that. */
function compileRegex(pattern: string): RegExp {
  const [, flags = "", body = ""] = /^(?:\(\?([imsL]+)\))?(.*)$/s.exec(pattern)!;
  const { source } = new RegExp(fromPython(body));
  return new RegExp(`^(?:${source}$)`, flags.includes("i") ? "si" : "s");
}

function compileGlob(glob: string): RegExp {
  const source = glob.replace(/\\[*?\\]|./gs, (token) =>
    token === "*" ? ".*" : token === "?" ? "." : escapeRegex(token.at(-1)!),
  );
  return new RegExp(`^${source}$`, "s");
}
