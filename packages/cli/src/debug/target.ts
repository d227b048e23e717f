// Which command of a test to debug.
import { rootCause } from "@tslit/base";
import type { TestResult } from "@tslit/core";
import {
  callsIn,
  programName,
  roleOf,
  type Call,
  type CommandText,
  type Script,
  type ScriptLine,
  type ScriptResult,
} from "@tslit/shell";

/** They tidy a program's output, and are seldom what is being tested. */
const FILTER = /^(?:sed|g?awk|sort|uniq|jq|xxd|c\+\+filt)$/;

export interface Target {
  /** With `index`, what finds the call again in a later run, whose `%t` may differ. */
  readonly line: Pick<ScriptLine, "label" | "line">;
  /** Among the line's calls. */
  readonly index: number;
}

/** A script of a test, as it has run. */
export interface ScriptRun {
  readonly script: Script;
  readonly result: ScriptResult;
}

/** The indexes of the calls that could be meant, if no failure tells which. The likeliest is the last. */
export function candidatesIn(text: CommandText): number[] {
  const calls = callsIn(text);
  const kinds = [isUnderTest, isProgram].map((accepts) =>
    calls.flatMap((call, index) => (accepts(call) ? [index] : [])),
  );
  return kinds.find((indexes) => indexes.length > 0) ?? [];
}

/**
 * The program that failed first or, if a check failed, the last one before that check. With `only`, it must be on that
 * line.
 */
export function targetAfter(runs: readonly ScriptRun[], { location }: TestResult, only?: number): Target | undefined {
  const failed = runs.find(({ result }) => result.ending.kind !== "passed");
  const lines = (failed ? [failed] : runs).flatMap(({ script }) => script.lines);
  const { ending, stoppedAt } = failed?.result ?? {};
  const reached = failed ? (ending?.kind === "failed" ? ending.line : stoppedAt?.line) : location?.line;
  const last = lines.findLastIndex(({ line }) => line === undefined || line <= (only ?? reached ?? 0));
  const line = lines[last];
  if (line === undefined) return undefined;

  const calls = callsIn(line.text);
  const argv = location && (only === undefined || only === reached) ? rootCause(location).command?.argv : undefined;
  const culprit = argv && mostLike(argv, calls);
  if (culprit !== undefined && roleOf(calls[culprit]!.program) !== "check" && isProgram(calls[culprit]!))
    return { line, index: culprit };
  const candidates = candidatesIn(line.text);
  const index = candidates.findLast((each) => each < (culprit ?? Infinity)) ?? candidates.at(-1);
  if (index !== undefined && (only !== undefined || isUnderTest(calls[index]!))) return { line, index };
  // The check has read a file that an earlier line wrote.
  for (const earlier of only === undefined ? lines.slice(0, last).reverse() : []) {
    const writer = callsIn(earlier.text).findLastIndex(isUnderTest);
    if (writer >= 0) return { line: earlier, index: writer };
  }
  return index === undefined ? undefined : { line, index };
}

/** Of a line that only bash can parse, a failure gives all the words, and so points at no call. */
function mostLike(argv: readonly string[], calls: readonly Call[]): number | undefined {
  if (argv.some((word) => /^(?:\|\|?|&&)$|;$/.test(word))) return undefined;
  const lacking = (words: readonly string[], among: readonly string[]): number =>
    words.filter((word) => !among.includes(word)).length;
  // Only bash's failures have the likes of `not` and `env` among their words.
  const distances = calls.map(({ program, words }) =>
    argv.includes(program) ? lacking(argv, words) + lacking(words.slice(words.indexOf(program)), argv) : Infinity,
  );
  const least = Math.min(...distances);
  return least === Infinity ? undefined : distances.indexOf(least);
}

function isUnderTest({ program }: Call): boolean {
  return roleOf(program) === "program" && !FILTER.test(programName(program));
}

function isProgram({ program }: Call): boolean {
  return !["shell", "keyword"].includes(roleOf(program)) && program !== ":";
}
