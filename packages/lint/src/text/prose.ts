// Tells what a person wrote for people from what was written for a tool.

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** Words that hold a sentence together. Those that are also mnemonics or keywords (and, or, not, to, in) are left out. */
const GRAMMAR_WORDS = words(`the a an this that these those it its we you they there here is are was were be been has
  have had does doesn't don't isn't can can't cannot could should shouldn't would will won't must may might need needs
  because since when which whether why how but also only just both each every of on by from with without than so
  below above see`);

/** Words that carry on a sentence whose subject is a directive: "CHECK-NOT lines are ...". */
const CONTINUATIONS = words(`line lines directive directives statement statements pattern patterns prefix prefixes
  check checks command commands test tests case cases version to for in instead ensures makes matches verifies`);

/** Capitals that start a remark. */
const REMARK_WORDS = words(`NOTE NOTES NB PS XXX HACK BUG ISSUE WARNING WARN CAUTION ATTENTION IMPORTANT INFO HINT TIP
  REMARK COMMENT COM DO OK SEE REF URL LINK NOTICE COPYRIGHT LICENSE SPDX AUTHOR DATE DESCRIPTION SUMMARY PURPOSE USAGE
  EXAMPLE REASON SAFETY TBD WIP FYI TLDR NOLINT NOLINTNEXTLINE UTC_ARGS CHECKME TEST CASE STEP PART Q
  GOAL OWNER TITLE CAVEAT BACKGROUND RATIONALE WORKAROUND INVARIANT QUESTION IDEA WHY GIVEN WHEN THEN INPUT EXPECTED`);

/** "PR1234", "CWG42", "GH-7", "JIRA-1234". */
const TICKET = /^(?:(?:PR|GH|DR|CWG|LWG|BZ|BUG|ISSUE|RFC|CVE|SR)[-_]?\d[\d-]*|[A-Z]+-?\d{4,}\w{0,2})$/;

const SWITCHED_OFF =
  /(?:^|[-_])(?:TODO|FIXME|X{3,}|DISABLED?|SKIP(?:PED)?|BROKEN|FUTURE|IGNORED?|XFAIL|SHOULD(?:BE)?|DONT\w*|NOT-?YET)(?:$|[-_])|^NO-?CHECK$|-(?:NEXT|SAME|NOT|DAG|LABEL)X$/i;

/** A compiler's message is English, and is what tests check. */
const DIAGNOSTIC = /^\s*(?:\S+ )?(?:error|ERROR|warning|remark):/;

export function isProse(text: string): boolean {
  if (hasPatternSyntax(text) || DIAGNOSTIC.test(text)) return false;
  const tokens = plainWords(text);
  if (tokens.length < 3 || tokens.filter(Boolean).length < tokens.length * 0.6) return false;
  return tokens.some((word) => GRAMMAR_WORDS.has(word)) || /^[A-Z].*[a-z]\.$/s.test(text.trim());
}

/** Mostly operands, numbers and punctuation. */
export function isCode(text: string): boolean {
  const tokens = plainWords(text);
  const isMostlySymbols = tokens.length >= 3 && tokens.filter(Boolean).length <= tokens.length * 0.4;
  return isMostlySymbols && !tokens.some((word) => word.length > 1 && GRAMMAR_WORDS.has(word));
}

/** "Remove the unused call": plain words, of which the first has a capital. */
export function isTitle(text: string): boolean {
  return /^[A-Z][a-z]+(?: [A-Za-z'-]+,?){2,}\.?$/.test(text.slice(0, 200));
}

/** "only", "vector types:". A heading is, and a pattern seldom. */
export function isOnlyWords(text: string): boolean {
  return plainWords(text).every(Boolean);
}

/** Whether `text`, which follows a directive's name with no colon between, makes a sentence of it. */
export function continuesSentence(text: string): boolean {
  const [, first = ""] = /^\s*([a-z']+)(?:[.,:]?$|[.,:]?\s)/.exec(text) ?? [];
  if (/^\s*\([a-z]+[:,]? [A-Za-z]/.test(text)) return true;
  const isAlone = text.trim() === first;
  return CONTINUATIONS.has(first) || (GRAMMAR_WORDS.has(first) && !(isAlone && first.length === 1));
}

/** A regex or a variable, as FileCheck writes them. */
export function hasPatternSyntax(text: string): boolean {
  return (text.includes("{{") && text.includes("}}")) || /\[\[(?:[#@]|\$?[A-Z_][\w]*[:\]])/.test(text);
}

export function startsRemark(word: string): boolean {
  return REMARK_WORDS.has(word);
}

/** "PR1234" or "STEP2". Such a word starts a remark, unless the file has prefixes like it. */
export function isNumberedRemark(word: string): boolean {
  return REMARK_WORDS.has(word.replace(/(?<=\D)-?\d+$/, "")) || TICKET.test(word);
}

/** "TODO", "FIXME-CHECK", "RUN-DISABLED": the author knows that the line does nothing. */
export function saysSwitchedOff(word: string): boolean {
  return SWITCHED_OFF.test(word);
}

/** For each of the first tokens: the word, in lower case, or "" if it is something else. */
function plainWords(text: string): string[] {
  const tokens = text.trim().split(/\s+/, 40);
  return tokens.map((token) => /^\(?([A-Za-z][A-Za-z'-]*)[.,;:?!)]{0,2}$/.exec(token)?.[1]?.toLowerCase() ?? "");
}
