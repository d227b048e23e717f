import { writing, type Finding } from "../../findings/finding.ts";
import { continuesSentence, hasPatternSyntax, isCode, isOnlyWords, isProse, startsRemark } from "../../text/prose.ts";
import { isAnagram } from "../../text/typos.ts";
import type { IdleLine } from "./idle-lines.ts";
import { LONGEST_NAME, oneKeyAway, sameLetters, splitName, type DirectiveName } from "./spelling.ts";

export type Slip = Omit<Finding, "file" | "line">;

/** The colon, after any modifiers. Two colons are C++. */
export const COLON = /^(\{[^{}]*\})?:(?!:)/;
/** The rest of a name that a blank has split: "CHECK NEXT:", "CHECK-COUNT 2:". */
const SECOND_WORD = /^[ \t]+-?[ \t]?\w[\w-]*(?=:(?!:))/;
/** What stands where the colon should: a blank, a blank and then the colon, or the key beside it. */
const NO_COLON = /^(\{LITERAL\})?(?:[ \t]+:(?!:)|;|[ \t]|$)/;

/** A line that was meant as a directive under an enabled prefix. */
export function findSlip(idle: IdleLine): Slip | undefined {
  const { word, rest, scope } = idle;
  if (word.length > LONGEST_NAME || scope.prefixes.length === 0) return undefined;
  const colon = COLON.exec(rest);
  if (colon !== null) return misspelling(idle, colon[1] ?? "", rest.slice(colon[0].length));

  const [secondWord = ""] = SECOND_WORD.exec(rest) ?? [];
  const joined = secondWord && sameLetters(word + secondWord, scope);
  if (joined && joined.suffix && word.startsWith(joined.prefix) && !/[a-z]/.test(secondWord)) {
    return misspelled(word + secondWord, spell(joined));
  }
  return missingColon(idle);
}

function misspelling(idle: IdleLine, modifiers: string, text: string): Slip | undefined {
  const { word, scope } = idle;
  const written = splitName(word);
  if (scope.enables(written.prefix) || scope.enables(word)) {
    if (modifiers) return misspelled(word + modifiers, `${word}{LITERAL}`);
    if (!idle.followsDash || !looksLikeCheck(idle, written, text)) return undefined;
    const message = `FileCheck takes the dash before '${word}:' for a part of the word`;
    return {
      rule: "misspelled-directive",
      name: word,
      message,
      fix: "put a space after the dash",
      edit: { from: word, to: ` ${word}` },
    };
  }

  const mayBeTypo = /[A-Z]{2}/.test(word) && !startsRemark(word);
  const meant = sameLetters(word, scope) ?? (mayBeTypo ? oneKeyAway(word, scope) : undefined);
  if (meant === undefined || !looksLikeCheck(idle, meant, text)) return undefined;
  // Where a wrapper chooses prefixes, CHECK-NAME may be one of them, but CHECK-LABLE is not.
  if (scope.mayEnable(written.prefix) && !isAnagram(word.toUpperCase(), spell(meant).toUpperCase())) return undefined;
  return misspelled(word, spell(meant));
}

function missingColon(idle: IdleLine): Slip | undefined {
  const { word, rest, scope } = idle;
  const name = scope.enables(word) ? { prefix: word, suffix: "" } : splitName(word);
  const gap = NO_COLON.exec(rest);
  if (gap === null || !scope.enables(name.prefix)) return undefined;
  const text = rest.slice(gap[0].length);
  const hasWrongColon = /[:;]$/.test(gap[0]);
  if (!looksLikeCheck(idle, name, text)) return undefined;
  if (!hasWrongColon && (isSentence(idle, name, text) || isHeading(idle, name, text))) return undefined;
  const fix = writing(word + gap[0].trimEnd(), `${word}${gap[1] ?? ""}:`);
  return {
    rule: "missing-colon",
    name: word,
    message: `FileCheck skips '${word}' with no colon right after it`,
    ...fix,
  };
}

/** A suffix speaks for itself. A bare prefix is also a label, a YAML key, or the first word of a remark. */
function looksLikeCheck(idle: IdleLine, { prefix, suffix }: DirectiveName, text: string): boolean {
  const { word, marker, hasUsualMarker, isBesideCheck } = idle;
  if (text.trim() === "" && suffix !== "-EMPTY") return false;
  const isCapitals = !/[a-z]/.test(word);
  if (suffix) return hasUsualMarker || (isCapitals && !idle.isDecorated) || (marker !== "" && hasPatternSyntax(text));
  if (!hasUsualMarker || (/^[A-Z][a-z]/.test(word) && startsRemark(word.toUpperCase()))) return false;
  if (hasPatternSyntax(text) || (marker !== "" && isCode(text))) return true;
  if (isCapitals) return prefix.startsWith("CHECK") || isBesideCheck || !isProse(text);
  if (isProse(text)) return false;
  // "check:" and "CHeck:" are slips, but "Check:" and "x86:" start remarks too.
  return isBesideCheck || (prefix.startsWith("CHECK") && marker !== "" && !/^[A-Z][a-z]+$/.test(word));
}

/** "CHECK-NOT lines must ...", or a remark that wraps just before a directive's name. A pattern may be English too. */
function isSentence({ isBesideCheck, previous }: IdleLine, { suffix }: DirectiveName, text: string): boolean {
  if (suffix === "-EMPTY") return text.trim() !== "";
  // "CHECK the result" is English, but "CHECK-NEXT the result" is not.
  if (suffix && /^\s*(?:the|an?|this) /.test(text)) return false;
  if (continuesSentence(text)) return !isBesideCheck || isProse(text);
  return isProse(text) && (isProse(previous) || !(suffix || isBesideCheck));
}

/** "; AVX only", "# ARM TESTS." and "; BE = big-endian" name a prefix without being checks. */
function isHeading(
  { isBesideCheck, isNearCheck, followsCheck, marker, scope }: IdleLine,
  { prefix, suffix }: DirectiveName,
  text: string,
): boolean {
  if (suffix || hasPatternSyntax(text)) return false;
  // With no comment marker it may be the program's input, such as SQL's "CHECK (x > 0)".
  if (marker === "" && (scope.isOpaque || (text.startsWith("(") && !followsCheck))) return true;
  if (!/\w/.test(text)) return !isBesideCheck || /(.)\1\1/.test(text);
  if (/^(?:\s*[A-Z]{2,}\b[.,:]?)+$/.test(text) && /\.$|\w \w+ \w/.test(text)) return true;
  if (prefix.startsWith("CHECK")) return false;
  if (!isNearCheck || (text.startsWith("=") && !followsCheck)) return true;
  if (marker !== "" && isCode(text)) return false;
  return !isBesideCheck || continuesSentence(text) || isProse(text) || (isOnlyWords(text) && !followsCheck);
}

function misspelled(written: string, meant: string): Slip {
  const message = `FileCheck skips '${written}:', which is not a directive`;
  return { rule: "misspelled-directive", name: written, message, ...writing(`${written}:`, `${meant}:`) };
}

const spell = ({ prefix, suffix }: DirectiveName): string => prefix + suffix;
