import type { Check } from "../checks/check.ts";
import { wildcardFor } from "../variables/format.ts";
import type { Matcher } from "../pattern/match.ts";
import { isSubstitution, partsOf, type Part } from "../pattern/pattern.ts";
import { parseRegex } from "../regex/parse.ts";
import type { Source } from "../text/source.ts";

/** A check without a line found none to match. A line without a check is one too many. */
export interface Pairing {
  readonly check?: Check;
  readonly line?: number;
  readonly agrees: boolean;
}

/** How many lines may have been added or dropped in one place before the rest just counts as wrong. */
const LOOK_AHEAD = 8;

/** Sets a run of checks, one for each line, against the input's lines from `firstLine` to `lastLine`. */
export function pairLines(
  checks: readonly Check[],
  matcher: Matcher,
  input: Source,
  firstLine: number,
  lastLine: number,
): Pairing[] {
  const fits = (index: number, line: number): boolean =>
    index < checks.length && line <= lastLine && matchesLine(checks[index]!, matcher, input, line);
  const pairings: Pairing[] = [];
  let line = firstLine;
  for (let index = 0; index < checks.length;) {
    if (fits(index, line)) {
      pairings.push({ check: checks[index++], line: line++, agrees: true });
      continue;
    }
    const [checkCount, lineCount] = gapBefore((moreChecks, moreLines) => fits(index + moreChecks, line + moreLines));
    for (let step = 0; step < Math.max(checkCount, lineCount); step++) {
      const check = step < checkCount ? checks[index++] : undefined;
      const paired = step < lineCount && line <= lastLine ? line++ : undefined;
      if (check) forgetCaptures(check, matcher);
      pairings.push({ check, line: paired, agrees: false });
    }
  }
  return pairings;
}

/** The fewest checks and lines to pass over so that the two agree again. At a tie, lines have changed and not moved. */
function gapBefore(fitsAfter: (checks: number, lines: number) => boolean): [checks: number, lines: number] {
  for (let far = 1; far <= LOOK_AHEAD; far++) {
    for (let near = far; near >= 0; near--) {
      if (fitsAfter(near, far)) return [near, far];
      if (near < far && fitsAfter(far, near)) return [far, near];
    }
  }
  return [1, 1];
}

function matchesLine(check: Check, matcher: Matcher, input: Source, line: number): boolean {
  const [start, end] = [input.startOfLine(line), input.endOfLine(line)];
  if (check.kind === "empty") return start === end;
  return matcher.find(loosened(check, matcher), start, end).kind === "match";
}

/** A check that failed captured nothing, so older values of its variables would only mislead. */
function forgetCaptures(check: Check, { variables }: Matcher): void {
  for (const part of partsOf(check)) {
    if (part.kind === "capture") (part.format ? variables.numbers : variables.strings).delete(part.name);
  }
}

/** Lets a variable without a value match anything, so that one wrong line does not condemn all that use its captures. */
function loosened(check: Check, matcher: Matcher): Check {
  if (typeof check.body === "string") return check;
  const body = check.body.map((part): Part => {
    if (!isSubstitution(part) || matcher.resolve(part, []) !== undefined) return part;
    const source = part.kind === "number" ? wildcardFor({ ...part.format, precision: 0 }) : ".*";
    return parseRegex(source, matcher.ignoreCase);
  });
  return { ...check, body };
}
