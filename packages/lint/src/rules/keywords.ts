import { CONDITION_KEYWORDS, editDistance, LIT_KEYWORDS, TSLIT_KEYWORDS, type Keyword } from "@tslit/base";
import type { ResolvedConfig } from "@tslit/core";
import { writing, type Finding } from "../findings/finding.ts";
import type { TestOutline } from "../script/parsed-test.ts";
import { continuesSentence, isProse } from "../text/prose.ts";
import type { IdleLine } from "./checks/idle-lines.ts";
import { featuresIn } from "./features.ts";

interface Evidence {
  /** Its spelling or its place marks the word as a directive, so what follows need only be possible. */
  readonly isLikely: boolean;
  /** The first words of the test's commands. */
  readonly programs: ReadonlySet<string>;
  mayBeFeature(name: string): boolean;
}

/** Whether `text` is what a keyword takes. */
type Fits = (text: string, evidence: Evidence) => boolean;

const COMMON_FEATURE = /^(?:asserts|shell|true|system-\w+|target=.*|.*-registered-target)$/;
const COMMON_PROGRAM = /^(?:true|false|not|echo|env|cat|cd|rm|mkdir|diff|grep|split-file|FileCheck)$/;

const isCommand: Fits = (text, { isLikely, programs }) => {
  if (isProse(text) && !/%[\w{]/.test(text) && firstWord(text) !== "echo") return false;
  if (programs.has(firstWord(text)) || COMMON_PROGRAM.test(firstWord(text))) return true;
  if (continuesSentence(text)) return false;
  return /%[\w{]/.test(text) || (isLikely && /^[a-z./|-]/.test(text));
};
const isConditionList: Fits = (text, { isLikely, mayBeFeature }) =>
  text === "*" || (isLikely && !continuesSentence(text) && featuresOfList(text)?.every(mayBeFeature) === true);
const isDefinition: Fits = (text) => /^%\{[^{}]*\}\s*=/.test(text);

const isNumber: Fits = (text) => /^\d+$/.test(text);

/** Any other keyword takes a command. */
const TAKES = new Map<string, Fits>([
  ...CONDITION_KEYWORDS.map((keyword) => [keyword, isConditionList] as const),
  ["DEFINE:", isDefinition],
  ["REDEFINE:", isDefinition],
  ["ALLOW_RETRIES:", isNumber],
  ["TIME_LIMIT:", isNumber],
] satisfies (readonly [Keyword, Fits])[]);

/** One key from a keyword, and no slip: a common prefix, and the customary ways to switch a line off. */
const OTHER_WORDS = /^(?:FAIL|RUN[-_X\d]|[_X]?UN|[_X]RUN|R[-_X]U?N|RU[-_X]N?)$/i;
const SEPARATOR = /^(?:[ \t]*:(?!:)|;|[ \t]|(?=\*))/;
const EXCUSE = /FIXME|TODO|\b(?:[Dd]is|[Rr]e-?en|[Ee]n)abl/;
const EXCUSE_REACH_LINES = 3;

/** Lines that were meant for the test runner, and that it skips. */
export function keywordFindings(
  parsed: TestOutline,
  idleLines: readonly IdleLine[],
  lines: readonly string[],
): Finding[] {
  const { file, directives, steps } = parsed.script;
  const keywords = [...LIT_KEYWORDS, ...(parsed.test.suite.isLitSuite ? [] : TSLIT_KEYWORDS), ...parsed.commandKeywords]
    .filter((keyword) => keyword.endsWith(":"))
    .map((keyword) => keyword.slice(0, -1));
  const lastLine = directives.find(({ keyword }) => keyword === "END.")?.line ?? Infinity;
  const directiveLines = new Set(directives.map(({ line }) => line));
  const programs = new Set(steps.flatMap((step) => (step.kind === "command" ? [firstWord(step.text)] : [])));

  return idleLines.flatMap((idle) => {
    const { line, word, rest, scope } = idle;
    const separator = SEPARATOR.exec(rest)?.[0];
    if (line > lastLine || separator === undefined || OTHER_WORDS.test(word) || scope.enables(word)) return [];
    const keyword = keywords.find((name) => word === name || (separator.endsWith(":") && isSlipFor(word, name)));
    if (keyword === undefined || !mayBeDirective(idle, directives.length > 0)) return [];

    const fits = TAKES.get(`${keyword}:`) ?? isCommand;
    const isAmongDirectives = line === 1 || [-2, -1, 1, 2].some((offset) => directiveLines.has(line + offset));
    const isLikely = word === keyword || isAmongDirectives || /^[A-Z_-]{4,}$/.test(word);
    // "Unsupported:", "Requires:" and "Finally:" start remarks too.
    const isEnglish = /[a-z]/.test(word) && !/^(?:run|xfail)$/i.test(word);
    if (isEnglish && fits === isCommand) return [];
    const mayBeFeature = (name: string): boolean => !isEnglish || isFeature(name, parsed.test.config);
    if (!fits(rest.slice(separator.length).trim(), { isLikely, programs, mayBeFeature })) return [];
    if (/^[Rr]un$/.test(word) && isIntroduced(lines, line, directiveLines)) return [];
    return [toFinding(file, idle, separator, keyword)];
  });
}

/** The wrong case, or one wrong key. Not both, or "fun:" and "Required:" would count. */
function isSlipFor(word: string, keyword: string): boolean {
  if (Math.abs(word.length - keyword.length) > 1) return false;
  return word.toUpperCase() === keyword || (!/[a-z]/.test(word) && editDistance(word, keyword) === 1);
}

/** In a split-file part, a bare `RUN make` or `run: make` belongs to a Dockerfile or to YAML. */
function mayBeDirective({ hasUsualMarker, marker, part }: IdleLine, hasDirectives: boolean): boolean {
  return (hasUsualMarker || !hasDirectives) && (marker !== "" || part === undefined);
}

/** The remark above says that the command is switched off, or runs on into it: "To make the input, / run: ...". */
function isIntroduced(lines: readonly string[], line: number, directiveLines: ReadonlySet<number>): boolean {
  for (let above = line - 1; above >= Math.max(1, line - EXCUSE_REACH_LINES); above--) {
    const text = lines[above - 1]!.trim();
    if (directiveLines.has(above) || !/\w/.test(text)) break;
    if (EXCUSE.test(text) || (above === line - 1 && text.endsWith(","))) return true;
  }
  return false;
}

function isFeature(name: string, { availableFeatures, knownFeatures }: ResolvedConfig): boolean {
  return COMMON_FEATURE.test(name) || availableFeatures.has(name) || knownFeatures?.has(name) === true;
}

function featuresOfList(text: string): string[] | undefined {
  const lists = text.split(",").map((item) => featuresIn(item.trim()));
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

function toFinding(file: string, { line, word: name }: IdleLine, separator: string, keyword: string): Finding {
  const place = { file, line, name, ...writing(name + separator.trimEnd(), `${keyword}:`) };
  return name === keyword
    ? { ...place, rule: "missing-colon", message: `'${name}' is skipped with no colon right after it` }
    : { ...place, rule: "misspelled-directive", message: `'${name}:' is skipped, since it is not a directive` };
}

function firstWord(text: string): string {
  return /\S+/.exec(text)?.[0] ?? "";
}
