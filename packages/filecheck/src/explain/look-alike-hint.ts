import { describeLookAlike, nearestLookAlike, withPlainLooks } from "@tslit/base";
import type { Check } from "../checks/check.ts";
import { LimitError } from "../limits.ts";
import type { Failure } from "../matching/finding.ts";
import { Matcher } from "../pattern/match.ts";
import { partsOf, type Pattern } from "../pattern/pattern.ts";
import { Variables } from "../variables/variables.ts";
import { decodeText, encodeText } from "../text/bytes.ts";
import type { Source } from "../text/source.ts";

const MOST_LINES = 2000;
const LONGEST_LINE = 2000;

/** If a line would match but for what the eye misses, such as a no-break space, says what that is. */
export function lookAlikeHint({ finding, variables }: Failure, input: Source, ignoreCase: boolean): string | undefined {
  if (finding.kind !== "missing" && finding.kind !== "wrong-line") return undefined;
  const { check, span } = finding;
  const from = input.lineAt(finding.kind === "wrong-line" ? finding.previousEnd : span.start);
  const first = check.kind === "next" || check.kind === "empty" ? from + 1 : from;
  const isFixed = first > from || check.kind === "same";
  const last = Math.min(isFixed ? first : input.lineAt(span.end), first + MOST_LINES, input.lineCount);
  const matches = (pattern: Pattern, line: string): boolean => {
    if (check.kind === "empty") return line === "";
    const text = encodeText(line);
    return new Matcher(text, ignoreCase, new Variables(variables)).find(pattern, 0, text.length).kind === "match";
  };
  try {
    for (let line = first; line <= last; line++) {
      const text = decodeText(input.lineText(line));
      const difference = text.length > LONGEST_LINE ? undefined : differenceOf(check, text, matches);
      if (difference) return encodeText(`input line ${line} only looks like a match: ${difference}`);
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return undefined;
}

function differenceOf(
  check: Check,
  line: string,
  matches: (pattern: Pattern, line: string) => boolean,
): string | undefined {
  const nearest = nearestLookAlike(line, (text) => matches(check, text));
  if (nearest !== undefined) return describeLookAlike(nearest, line);
  // The odd character may be in the pattern.
  const written = decodeText(check.source.text.slice(check.start, check.end));
  const plain = withPlainLooks(written);
  if (plain === written || !matches(plainPattern(check), withPlainLooks(line))) return undefined;
  return describeLookAlike(written, line) ?? `counting from the pattern's start, ${describeLookAlike(written, plain)}`;
}

function plainPattern(check: Check): Pattern {
  const plain = (bytes: string): string => encodeText(withPlainLooks(decodeText(bytes)));
  const parts = partsOf(check).map((part) => (part.kind === "text" ? { ...part, text: plain(part.text) } : part));
  return { line: check.line, body: typeof check.body === "string" ? plain(check.body) : parts };
}
