import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Diagnostic, Range } from "vscode-languageserver";
import { fileCheck } from "@tslit/filecheck";
import { checksOf, lintTests, type Call, type Finding } from "@tslit/lint";
import { lastFailuresOf, type LastFailure } from "../workspace/last-failures.ts";
import type { TestFile } from "../workspace/open-files.ts";
import { rangeOf, rangeOfWord, restOfLine } from "./places.ts";

const [ERROR, WARNING] = [1, 2] as const;

/** Lint's findings, the checks that FileCheck cannot parse, and the last run's failures. */
export function diagnosticsOf(file: TestFile): Diagnostic[] {
  const findings = file.tests[0].config.lint === false ? [] : findingsOf(file);
  const live = findings.map((finding) => diagnosticOf(file, finding));
  const isNew = ({ range }: Diagnostic): boolean => !live.some((other) => other.range.start.line === range.start.line);
  for (const diagnostic of parseErrors(file)) if (isNew(diagnostic)) live.push(diagnostic);
  const failures = file.tests.flatMap(lastFailuresOf).flatMap((failure) => {
    const diagnostic = ofLastRun(file, failure);
    // The run failed on what is already shown.
    return diagnostic && (failure.kind !== "malformed" || isNew(diagnostic)) ? [diagnostic] : [];
  });
  return [...live, ...failures];
}

export function findingsOf({ tests, read }: TestFile): Finding[] {
  return lintTests([tests[0]], read);
}

/** A finding is an error where it would fail the test with no option given. */
export function diagnosticOf(file: TestFile, finding: Finding): Diagnostic {
  const { line, name, rule, message, fix } = finding;
  const { config, suite } = file.tests[0];
  const range = (name && rangeOfWord(file.lines, line, name)) || restOfLine(file.lines, line);
  const severity = rule === "malformed-test" || (config.lint ?? !suite.isLitSuite) ? ERROR : WARNING;
  return { ...placed(file, finding, range, `${message}; ${fix}`), severity, source: "tslit", code: rule };
}

export function configDiagnostic(message: string): Diagnostic {
  return { range: rangeOf(1, 0, 0), severity: ERROR, source: "tslit", code: "config", message };
}

/** The first fault that each FileCheck call would meet, whatever its input. */
function parseErrors(file: TestFile): Diagnostic[] {
  // Such a call may be a test of FileCheck's own messages.
  const calls = file.inspection?.calls.filter((call) => !call.acceptsAnyFailure && !call.showsMessages) ?? [];
  const distinct = new Map(calls.toReversed().map((call) => [JSON.stringify([call.command, call.origin]), call]));
  return [...distinct.values()].flatMap((call) => {
    const error = parseError(file, call);
    return error ? [{ ...error, severity: ERROR, source: "FileCheck" }] : [];
  });
}

function parseError(file: TestFile, call: Call): Diagnostic | undefined {
  const { command, origin, line: callLine = 1 } = call;
  const checks = checksOf(call, file.read);
  if (command.kind !== "check" || checks === undefined) return undefined;
  const result = fileCheck({ ...command.options, color: false, check: checks.text, input: "\n" });
  if (result.status !== "error") return undefined;
  if (result.explanation === undefined) {
    const message = /error: (.*)/.exec(result.diagnostics)?.[1] ?? result.diagnostics.trim();
    return { range: restOfLine(file.lines, callLine), message };
  }
  const line = checks.firstLine + result.explanation.line - 1;
  const range = restOfLine(file.lines, line, result.explanation.column);
  return placed(file, { file: origin!.file, line }, range, result.explanation.summary);
}

/** The failure follows its line as the test is edited, and goes once that line has changed. */
function ofLastRun(file: TestFile, failure: LastFailure): Diagnostic | undefined {
  const { text, column, excerpt, message } = failure;
  const distance = (line: number): number => Math.abs(line - failure.line);
  const alike = text === undefined ? [failure.line] : file.lines.flatMap((each, at) => (each === text ? [at + 1] : []));
  const [line] = alike.sort((a, b) => distance(a) - distance(b));
  if (line === undefined) return undefined;
  const whole = excerpt ? `${message}\n${excerpt}` : message;
  return { ...placed(file, failure, restOfLine(file.lines, line, column), whole), severity: ERROR, source: "last run" };
}

/** What is wrong in another file, such as a file of checks, is shown at the top of the test with a link. */
function placed(file: TestFile, place: { file: string; line: number }, range: Range, message: string): Diagnostic {
  if (place.file === file.tests[0].sourcePath) return { range, message };
  const location = { uri: pathToFileURL(place.file).href, range: rangeOf(place.line, 0, 0) };
  return {
    range: restOfLine(file.lines, 1),
    message: `${path.basename(place.file)}:${place.line}: ${message}`,
    relatedInformation: [{ location, message }],
  };
}
