import { addTo, nearestName } from "@tslit/base";
import type { Finding } from "../../findings/finding.ts";
import type { Scope } from "../../readers/scope.ts";
import { hasPatternSyntax, isCode, isNumberedRemark, isProse, isTitle, startsRemark } from "../../text/prose.ts";
import { patternOf, type IdleLine, type PlacedDirective } from "./idle-lines.ts";
import { COLON } from "./slips.ts";
import { LONGEST_NAME, splitName, type DirectiveName } from "./spelling.ts";

interface Candidate extends IdleLine, DirectiveName {
  readonly text: string;
}

/** RUNX, XUN, R_UN, RUN-LATER. */
const SWITCHED_OFF_RUN = /^(?:.?UN|R.?U.?N.?|RUN[-_].*)$/;
/** A note, or a directive of clang's -verify, which reads one wherever it stands in a comment. */
const NO_PATTERN = /^(?:TODO|FIXME|expected-(?:no-diagnostics|error|warning|note|remark))\b/;
const HAS_WORD = /\b[A-Za-z_]{2}|^[A-Za-z]$/;
const CHECK_NAME = /^CHECK(?![A-Z]{2})|[-_]CHECK$/;

/** One finding for each prefix that has checks and that nothing enables, at the first of them. */
export function unusedPrefixes(
  file: string,
  lines: readonly IdleLine[],
  working: readonly PlacedDirective[],
): Finding[] {
  const byPrefix = new Map<string, Candidate[]>();
  for (const idle of lines) {
    const colon = COLON.exec(idle.rest);
    if (colon === null || idle.word.length > LONGEST_NAME) continue;
    const name = splitName(idle.word);
    const text = idle.rest.slice(colon[0].length).trim();
    if (text === "" && name.suffix !== "-EMPTY") continue;
    if (NO_PATTERN.test(text) || idle.scope.mayEnable(name.prefix) || isRemark(name, idle.scope)) continue;
    addTo(byPrefix, name.prefix, { ...idle, ...name, text });
  }
  const patterns = new Set(byPrefix.size === 0 ? [] : working.map(patternOf));
  return [...byPrefix.values()].flatMap((group) => {
    if (!group.some(isPlainlyCheck) && !areLikelyChecks(group, patterns)) return [];
    const checks = group.filter((candidate) => candidate.hasUsualMarker || isPlainlyCheck(candidate));
    return [toFinding(file, checks)];
  });
}

/** WARNING-NEXT is a directive, where WARNING alone is for the reader. So are DO-NOT and NOLINT-NEXT. */
function isRemark({ prefix, suffix }: DirectiveName, scope: Scope): boolean {
  if (startsRemark(prefix)) return suffix === "" || /^(?:DO|COM|NOLINT)$/.test(prefix);
  if (suffix !== "") return false;
  if (isNumberedRemark(prefix))
    return !hasKin(
      prefix,
      scope.comparedPrefixes.filter((name) => !name.startsWith("CHECK")),
    );
  return SWITCHED_OFF_RUN.test(prefix) && !hasKin(prefix, scope.comparedPrefixes);
}

/** It has something that only FileCheck's directives have. */
function isPlainlyCheck({ prefix, suffix, text, marker, hasUsualMarker, isDecorated }: Candidate): boolean {
  if (/[a-z]/.test(prefix) && !prefix.startsWith("CHECK"))
    return suffix !== "" && (hasUsualMarker || marker !== "") && !isProse(text);
  if (suffix) return true;
  if (CHECK_NAME.test(prefix)) return hasUsualMarker || (marker !== "" && !isDecorated);
  return hasUsualMarker && /[A-Z]/.test(prefix) && hasPatternSyntax(text);
}

/** A word in capitals with a colon that keeps the company of checks, or is followed by code time and again. */
function areLikelyChecks(group: readonly Candidate[], patterns: ReadonlySet<string>): boolean {
  const { prefix, scope } = group[0]!;
  if (/[a-z]/.test(prefix) || !/[A-Z]/.test(prefix)) return false;
  const usual = group.filter((each) => each.hasUsualMarker && !each.followsCode && !isFigures(each));
  if (!scope.isRead) return prefix.length > 1 && usual.filter(({ marker, text }) => marker && isCode(text)).length >= 3;
  if (usual.some(({ marker, text }) => marker !== "" && patterns.has(text))) return true;
  const terse = usual.filter(({ text }) => !isProse(text));
  if (usual.length > 0 && hasKin(prefix, scope.comparedPrefixes)) {
    return terse.length > 0 || usual.some(({ isBesideCheck }) => isBesideCheck);
  }
  const unlikeRemarks = terse.filter(({ text }) => !isTitle(text) && !/ .* .*\w\.$/.test(text));
  if (unlikeRemarks.some(({ isBesideCheck }) => isBesideCheck)) return true;
  // Without a comment marker, such lines may be the input of the program under test.
  const comments = unlikeRemarks.filter(
    ({ marker, previous }) => marker !== "" && !isRemarkLine(previous, marker, prefix),
  );
  if (prefix.length === 1 || terse.length < usual.length) return false;
  if (comments.some(({ isNearCheck }) => isNearCheck)) return true;
  return comments.length >= 3 && comments.some(({ previous }) => previous.includes(`${prefix}:`));
}

/** A table of numbers is a remark, and so is one number unless it carries on from a check. */
function isFigures({ text, followsCheck }: Candidate): boolean {
  return !HAS_WORD.test(text) && !(followsCheck && !text.includes(" "));
}

function isRemarkLine(text: string, marker: string, prefix: string): boolean {
  return text.trimStart().startsWith(marker) && /\w/.test(text) && !text.includes(prefix);
}

/** SSE2 and SSE41, X86-FAST and X64-FAST, or A and B. */
function hasKin(prefix: string, prefixes: readonly string[]): boolean {
  const pieces = (name: string): string[] => name.match(/[A-Z]{2,}/g) ?? [name.replace(/^[A-Z]$|\d/g, "")];
  const own = pieces(prefix);
  return prefixes.some((enabled) => pieces(enabled).some((piece) => own.includes(piece)));
}

function toFinding(file: string, checks: readonly Candidate[]): Finding {
  const { line, prefix: name, scope, part } = checks[0]!;
  const lost = checks.length === 1 ? "this check never runs" : `${checks.length} checks never run`;
  if (!scope.isRead) {
    const message = `no RUN line gives this ${part === undefined ? "file" : "part"} to FileCheck, so ${lost}`;
    const call = `FileCheck ${part === undefined ? "%s" : `%t/${part}`}${name === "CHECK" ? "" : ` --check-prefix=${name}`}`;
    return { file, line, rule: "no-filecheck", name, message, fix: `pipe the output into '${call}'` };
  }
  const nearest = nearestName(name, scope.comparedPrefixes);
  const otherwise = nearest === undefined ? "or remove the checks" : `or write '${nearest}'`;
  const message = `no RUN line enables the prefix '${name}'${part === undefined ? "" : " for this part"}, so ${lost}`;
  return { file, line, rule: "unused-prefix", name, message, fix: `add it to --check-prefixes, ${otherwise}` };
}
