// tslit's own account of a failure. FileCheck's messages say what it did; this says what differs:
//
//   a.test:4: CHECK-NEXT: expected string not found in input
//              input:7 | x = 1
//     expected check:4 | y = 2
//     actual   input:8 | y = 3
import type { Check } from "../checks/check.ts";
import { LimitError } from "../limits.ts";
import { isFailure, type Failure, type Finding } from "../matching/finding.ts";
import type { FileCheckOptions } from "../options/options.ts";
import { perlSyntaxOf } from "../pattern/inspect.ts";
import { Matcher } from "../pattern/match.ts";
import { Variables } from "../variables/variables.ts";
import type { Explanation } from "../program-types.ts";
import { describePerlSyntax } from "../regex/perl-syntax.ts";
import { headline } from "../report/messages.ts";
import { decodeText } from "../text/bytes.ts";
import type { Problem } from "../text/cursor.ts";
import type { SavedSource } from "../text/saved-source.ts";
import type { Source } from "../text/source.ts";
import { pairLines, type Pairing } from "./line-by-line.ts";
import { literalHint, scopedNameHint } from "./literal-hint.ts";
import { lookAlikeHint } from "./look-alike-hint.ts";
import { ownPathHint } from "./own-path-hint.ts";
import { asDiff, checkRow, inputRow, readable, renderRows, type Row } from "./rows.ts";

export interface FailedRun {
  readonly checkFile: SavedSource;
  readonly input: Source;
  readonly findings: readonly Finding[];
  readonly options: FileCheckOptions;
  /** The path of the test within its suite, if a test runner has told us. */
  readonly testPath?: string;
}

const SEARCHED_LINES_SHOWN = 4;
const OTHER_FAILURES_SHOWN = 10;
const NOTES_IN_EXCERPT = 3;

export function explainFailure(failure: Failure, run: FailedRun): Explanation {
  const { finding } = failure;
  const { source, start, end } = finding.check;
  const rows = compareRun(failure, run) ?? showSearch(finding, run.input);
  const notes = [...finding.values, ...hintRows(hintsFor(failure, run))];
  const others = run.findings.filter((other) => other !== finding && isFailure(other));
  const offset = finding.kind === "invalid" ? finding.problems[0]!.offset : start;
  const place = source === run.checkFile ? offset : undefined;
  const explained = explanation(run.checkFile, place, headline(finding), [...renderRows(rows), ...notes]);
  const more = others
    .slice(0, OTHER_FAILURES_SHOWN)
    .map((other) => `${run.checkFile.name}:${lineOf(other.check, run)}: ${headline(other)}\n`);
  if (others.length > more.length) more.push(`and ${others.length - more.length} more failed checks\n`);
  const pattern = decodeText(readable(source.text.slice(start, end)));
  const excerpt = decodeText([...asDiff(rows), ...notes.slice(-NOTES_IN_EXCERPT)].join("\n"));
  return { ...explained, text: explained.text + decodeText(more.join("")), pattern, excerpt };
}

/** For a check file that cannot be used. */
export function explainProblem(checkFile: SavedSource, problem: Problem): Explanation {
  const line = checkFile.lineAt(problem.offset);
  const regex = checkFile.text.slice(problem.offset, checkFile.endOfLine(line)).split("}}", 1)[0]!;
  const perlSyntax = problem.message.startsWith("invalid regex") ? describePerlSyntax(regex) : undefined;
  const hints = hintRows([perlSyntax ?? literalHint(checkFile, problem)]);
  return explanation(checkFile, problem.offset, problem.message, [readable(checkFile.lineText(line).trim()), ...hints]);
}

/** Without an `offset` the fault is in an option. */
function explanation(
  checkFile: SavedSource,
  offset: number | undefined,
  summary: string,
  details: readonly string[],
): Explanation {
  const line = checkFile.lineAt(offset ?? 0);
  return {
    file: decodeText(checkFile.name),
    line,
    column: offset === undefined ? undefined : checkFile.savedColumnAt(offset),
    summary: decodeText(summary),
    excerpt: decodeText(details.join("\n")),
    text: decodeText(
      [`${checkFile.name}:${line}: ${summary}`, ...details.map((detail) => `  ${detail}`), ""].join("\n"),
    ),
  };
}

function hintsFor(failure: Failure, { checkFile, input, options, testPath = "" }: FailedRun): (string | undefined)[] {
  const { finding } = failure;
  const { source, start, end, literal } = finding.check;
  if (finding.kind === "invalid") return [literalHint(source, finding.problems[0]!)];
  return [
    literal ? undefined : scopedNameHint(source.text.slice(start, end)),
    perlSyntaxOf(finding.check),
    lookAlikeHint(failure, input, options.ignoreCase),
    ownPathHint(finding, input, [checkFile.name, testPath]),
  ];
}

const hintRows = (hints: readonly (string | undefined)[]): string[] =>
  hints.flatMap((hint) => (hint ? `hint: ${hint}.` : []));

/** An --implicit-check-not has no line in the check file. */
function lineOf(check: Check, { checkFile }: FailedRun): number {
  return check.source === checkFile ? checkFile.lineAt(check.start) : 1;
}

/** For a CHECK-NEXT or CHECK-EMPTY: every line that is wrong, up to the end of its run. */
function compareRun(
  { finding, variables, block, blockEnd }: Failure,
  { input, options }: FailedRun,
): Row[] | undefined {
  if (!takesNextLine(finding.check) || finding.kind === "invalid") return undefined;
  const checks: Check[] = [];
  for (const { check, before } of block.slice(block.findIndex((step) => step.check === finding.check))) {
    if (checks.length > 0 && before.some(({ kind }) => kind === "dag")) break;
    if (takesNextLine(check)) checks.push(check);
    else if (check.kind !== "same") break;
  }
  const previousLine = input.lineAt(finding.kind === "wrong-line" ? finding.previousEnd : finding.span.start);
  const matcher = new Matcher(input.text, options.ignoreCase, new Variables(variables));
  try {
    const pairings = pairLines(checks, matcher, input, previousLine + 1, input.lineAt(blockEnd - 1));
    if (pairings[0]!.agrees) return undefined;
    return [inputRow("", input, previousLine), ...pairings.flatMap((_, index) => rowsAt(pairings, index, input))];
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

const takesNextLine = ({ kind }: Check): boolean => kind === "next" || kind === "empty";

/** Lines that agree are shown only beside one that does not. */
function rowsAt(pairings: readonly Pairing[], index: number, input: Source): Row[] {
  const { check, line, agrees } = pairings[index]!;
  if (agrees) {
    const isContext = pairings[index - 1]?.agrees === false || pairings[index + 1]?.agrees === false;
    return isContext ? [inputRow("", input, line!)] : [];
  }
  if (!check) return [inputRow("extra", input, line!)];
  return line === undefined
    ? [checkRow("missing", check)]
    : [checkRow("expected", check), inputRow("actual", input, line)];
}

function showSearch(finding: Finding, input: Source): Row[] {
  const { check, span } = finding;
  const firstLine = input.lineAt(span.start);
  if (finding.kind === "forbidden") return [checkRow("forbidden", check), inputRow("found", input, firstLine)];
  if (finding.kind === "wrong-line") {
    return [
      checkRow("expected", check),
      inputRow("after", input, input.lineAt(finding.previousEnd)),
      inputRow("found", input, firstLine),
    ];
  }
  const rows = [checkRow("expected", check)];
  const nearMiss = "nearMiss" in finding && finding.nearMiss !== undefined ? input.lineAt(finding.nearMiss) : undefined;
  const lastLine = Math.min(input.lineAt(Math.max(span.start, span.end - 1)), firstLine + SEARCHED_LINES_SHOWN - 1);
  for (let line = firstLine; line <= lastLine; line++) {
    rows.push(inputRow(line === nearMiss ? "nearest" : line === firstLine ? "from" : "", input, line));
  }
  if (nearMiss !== undefined && nearMiss > lastLine) rows.push(inputRow("nearest", input, nearMiss));
  return rows;
}
