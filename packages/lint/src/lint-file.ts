import type { ReadFile } from "@tslit/formats";
import type { Finding } from "./findings/finding.ts";
import { OPAQUE, type Call, type Reader } from "./readers/reader.ts";
import { callFindings } from "./rules/calls.ts";
import { checkFindings, prefixesOfIdleCalls } from "./rules/checks/check-findings.ts";
import { survey, type Survey } from "./rules/checks/idle-lines.ts";
import { featureFindings } from "./rules/features.ts";
import { keywordFindings } from "./rules/keywords.ts";
import { patternFindings } from "./rules/patterns.ts";
import { statusFindings } from "./rules/statuses.ts";
import { strayFindings } from "./rules/stray-directives.ts";
import { substitutionFindings } from "./rules/substitutions.ts";
import { variableFindings } from "./rules/variables.ts";
import type { ParsedTest, TestOutline } from "./script/parsed-test.ts";
import type { SourceFile } from "./text/source-file.ts";

/** The findings that follow from a test's directives. */
export function commandFindings(parsed: ParsedTest, calls: readonly Call[], read: ReadFile): Finding[] {
  return featureFindings(parsed).concat(
    variableFindings(parsed),
    substitutionFindings(parsed),
    statusFindings(parsed),
    callFindings(parsed.test.sourcePath, calls, read),
  );
}

/** The findings in the rest of its file. */
export function textFindings(outline: TestOutline, source: SourceFile, readers: readonly Reader[]): Finding[] {
  const lines = survey(source, readers, outline.script.directives);
  return strayFindings(outline.script, source, readers).concat(
    patternFindings(outline.script.file, lines.checks),
    lines.idleLines.length === 0 ? [] : idleFindings(outline, source, lines),
  );
}

/** Unless `readers` are known to be all that it has, only slips are reported, and no prefix is called unused. */
export function lintCheckFile(
  file: string,
  source: SourceFile,
  readers: readonly Reader[],
  hasNoOtherReaders: boolean,
): Finding[] {
  const all = hasNoOtherReaders && !source.text.includes("RUN:") ? readers : [...readers, { ...OPAQUE, file }];
  const lines = survey(source, all, []);
  return [...checkFindings(file, lines, new Set()), ...patternFindings(file, lines.checks)];
}

function idleFindings(parsed: TestOutline, source: SourceFile, lines: Survey): Finding[] {
  const ofKeywords = keywordFindings(parsed, lines.idleLines, source.lines);
  const explained = new Set(ofKeywords.map(({ line }) => line));
  const idleLines = lines.idleLines.filter(({ line }) => !explained.has(line));
  const keywordLines = new Set(parsed.script.directives.map(({ line }) => line));
  const excused = new Set([...prefixesOfIdleCalls(source.lines, keywordLines), ...wordsGivenWithFile(parsed)]);
  return [...ofKeywords, ...checkFindings(parsed.test.sourcePath, { ...lines, idleLines }, excused)];
}

/** `grep INPUT %s` and `sed s/OLD/CHECK/ %s` put a word to a use of their own. */
function wordsGivenWithFile({ commands, test }: TestOutline): string[] {
  return commands
    .flatMap((command) => (/grep|sed|awk|perl/.test(command.written) ? command.pipelines : []))
    .filter((pipeline) => pipeline.commands.some(({ words }) => words.some(({ text }) => text === test.sourcePath)))
    .flatMap((pipeline) => pipeline.commands)
    .filter(({ words }) => words.some(({ text }) => /^(?:e?grep|sed|[gm]?awk|perl)$/.test(text)))
    .flatMap(({ words }) => words.flatMap(({ parts }) => parts.filter(({ kind }) => kind !== "literal")))
    .flatMap(({ text }) => text.match(/\w[\w-]*/g) ?? []);
}
