// What a slip in a FileCheck directive was meant to be.
import { editDistance } from "@tslit/base";
import type { Scope } from "../../readers/scope.ts";
import { onlyDifference } from "../../text/typos.ts";

const SUFFIXES = ["NEXT", "SAME", "EMPTY", "NOT", "DAG", "LABEL"];
const WITH_SUFFIX = new RegExp(`^(.+)(-(?:${SUFFIXES.join("|")}|COUNT-\\d+))$`);
/** No directive's name is longer, and it bounds the work for one word. */
export const LONGEST_NAME = 80;

export interface DirectiveName {
  readonly prefix: string;
  /** With its dash, or "". */
  readonly suffix: string;
}

export function splitName(word: string): DirectiveName {
  const [, prefix = word, suffix = ""] = WITH_SUFFIX.exec(word) ?? [];
  return { prefix, suffix };
}

const tables = new WeakMap<Scope, ReadonlyMap<string, string>>();

/** The enabled directive that differs from `written` at most in case, dashes, underscores and blanks. */
export function sameLetters(written: string, scope: Scope): DirectiveName | undefined {
  if (!tables.has(scope)) tables.set(scope, new Map(scope.prefixes.map((prefix) => [fold(prefix), prefix])));
  const prefixes = tables.get(scope)!;
  const folded = fold(written);
  if (prefixes.has(folded)) return { prefix: prefixes.get(folded)!, suffix: "" };
  const [, stem = "", suffix, count] = FOLDED_SUFFIX.exec(folded) ?? [];
  const prefix = prefixes.get(stem);
  return prefix === undefined ? undefined : { prefix, suffix: `-${suffix ?? `COUNT-${count || "<n>"}`}` };
}

const FOLDED_SUFFIX = new RegExp(`^(.+)(?:(${SUFFIXES.join("|")})|COUNT(\\d*))$`);

/** The enabled directive that is one keystroke from `word`. */
export function oneKeyAway(word: string, scope: Scope): DirectiveName | undefined {
  const [, stem = "", ending = "", count = ""] = /^(.+?)[-_]([A-Za-z]+)(-\d+)?$/.exec(word) ?? [];
  if (scope.enables(stem)) {
    const suffix = (count ? ["COUNT"] : SUFFIXES).find((name) => editDistance(ending.toUpperCase(), name) === 1);
    if (suffix !== undefined) return { prefix: stem, suffix: `-${suffix}${count}` };
  }
  const { prefix: written, suffix } = splitName(word);
  const prefix = scope.comparedPrefixes.find((enabled) => isTypo(written, enabled));
  return prefix === undefined ? undefined : { prefix, suffix };
}

/** XCHECK, CHECKX, xHECK and C_HECK are the customary ways to switch off a check whose prefix is CHECK. */
export function isDefaced(written: string, { comparedPrefixes }: Scope): boolean {
  if (!/[Xx_]/.test(written)) return false;
  const originals = [/^[Xx_][-_]?/, /[Xx]+$/, /(?<=^.)_/].map((mark) => written.replace(mark, ""));
  const isStruckOut = (prefix: string): boolean =>
    prefix.length > 3 &&
    prefix.length === written.length &&
    [...written].every((letter, at) => letter === prefix[at] || (/[Xx]/.test(letter) && /[A-WYZ]/.test(prefix[at]!)));
  const isMeant = (prefix: string): boolean =>
    prefix !== written && (originals.includes(prefix) || isStruckOut(prefix));
  return written.startsWith("XX") || isMeant("CHECK") || comparedPrefixes.some(isMeant);
}

/** CHECK-A and CHECK-B, or SSE2 and SSE3, are two prefixes. CHECK and CHEK are one. */
function isTypo(written: string, enabled: string): boolean {
  if (Math.abs(written.length - enabled.length) > 1) return false;
  const [piece = "", wantedPiece = ""] = onlyDifference(written, enabled) ?? [];
  return /^[A-Za-z]{5,}$/.test(wantedPiece) && editDistance(piece, wantedPiece) === 1;
}

function fold(name: string): string {
  return name.toUpperCase().replace(/[-_\s]/g, "");
}
