import type { Location, Position, Range } from "vscode-languageserver";
import type { Step } from "@tslit/formats";
import { patternOf, type Call, type Inspection, type PlacedDirective } from "@tslit/lint";
import type { TestFile } from "../workspace/open-files.ts";
import { columnOf, matchAt, rangeOf, rangeOfWord, restOfLine, stepAt } from "./places.ts";

/** Where a FileCheck variable is captured, where a `%{name}` is defined, and the other end of a prefix. */
export function definitions({ inspection, uri }: TestFile, position: Position): Location[] {
  if (inspection === undefined) return [];
  const step = stepAt(inspection, position);
  const check = inspection.checks.find(({ line }) => line === position.line + 1);
  const ranges = step ? fromStep(inspection, step, position) : check ? fromCheck(inspection, check, position) : [];
  const distinct = new Map(ranges.flatMap((range) => (range ? [[JSON.stringify(range), range] as const] : [])));
  return [...distinct.values()].map((range) => ({ uri, range }));
}

function fromStep({ source, script, checks }: Inspection, step: Step, position: Position): (Range | undefined)[] {
  const word = matchAt(source.lines[position.line]!, /%\{[\w:-]+\}|\w[\w-]*/g, position)?.[0];
  const defining = script.steps.filter((each) => each.kind === "definition" && each.name === word);
  // A definition may use a name that is defined after it.
  const definition = defining.findLast(({ line }) => line <= step.line) ?? defining[0];
  if (definition) return [rangeOfWord(source.lines, definition.line, word!)];
  const first = checks.find(({ directive }) => directive.prefix === word);
  return first ? [rangeOf(first.line, columnOf(first), word!.length)] : [];
}

function fromCheck(inspection: Inspection, check: PlacedDirective, position: Position): (Range | undefined)[] {
  const { directive } = check;
  const calls = inspection.calls.filter((call) => reads(inspection, call, check));
  if (!("patternStart" in directive) || position.character < columnOf(check, directive.patternStart))
    return calls.map((call) => inCall(inspection, call, directive.prefix));
  const text = inspection.source.lines[position.line]!;
  const name = matchAt(text, /\[\[.*?\]\]/g, position) && matchAt(text, /\$?[A-Za-z_]\w*/g, position)?.[0];
  return name ? calls.map((call) => captureOf(inspection, call, name, position)) : [];
}

/** Each call has the captures of its own prefixes, and the last before the position counts. */
function captureOf(inspection: Inspection, call: Call, name: string, { line, character }: Position): Range | undefined {
  const capture = new RegExp(`(?<=\\[\\[(?:#\\s*(?:%[^,\\]]*,\\s*)?)?)${name.replace("$", "\\$")}(?=\\s*:)`, "g");
  for (const check of inspection.checks.toReversed()) {
    if (check.line > line + 1 || !patternOf(check).includes(name) || !reads(inspection, call, check)) continue;
    const matches = [...inspection.source.lines[check.line - 1]!.matchAll(capture)];
    const match = matches.findLast(({ index }) => check.line <= line || index <= character);
    if (match) return rangeOf(check.line, match.index, name.length);
  }
  const defines = call.command.kind === "check" ? call.command.options.defines : [];
  const isGiven = defines.some((each) => each.replace(/^#(?:%[^,]*,)?/, "").startsWith(`${name}=`));
  return isGiven ? inCall(inspection, call, name) : undefined;
}

function reads({ script }: Inspection, { command, origin }: Call, { directive, region }: PlacedDirective): boolean {
  const isInFile =
    origin === undefined || (origin.file === script.file && (origin.part ?? region.part) === region.part);
  return isInFile && command.kind === "check" && command.options.prefixes.includes(directive.prefix);
}

/** Where the call's RUN line has the word, or else that whole line. */
function inCall(inspection: Inspection, call: Call, word: string): Range | undefined {
  const { lines } = inspection.source;
  const step = call.line === undefined ? undefined : stepAt(inspection, { line: call.line - 1, character: 0 });
  if (step === undefined) return undefined;
  const pattern = new RegExp(`(?<=[\\s=,#'"]|-D)${word.replace("$", "\\$")}(?![\\w-])`);
  for (let line = step.line; line <= step.lastLine; line++) {
    const start = lines[line - 1]!.search(pattern);
    if (start !== -1) return rangeOf(line, start, word.length);
  }
  return restOfLine(lines, step.line);
}
