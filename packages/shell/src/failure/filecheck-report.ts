// Where FileCheck is a program, its message is all that we have of its failure.
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { FailureLocation } from "@tslit/base";
import { shortDiff } from "./excerpts.ts";

export const EMPTY_INPUT = "its input is empty";

/** The place, the message, and the line of the check file. */
const ERROR = /^(.+?):(\d+):(\d+): error: (.*)\n(.*)$/gm;
const MISMATCH = /^\S+: (?:expected string not found|excluded string found|is (?:not )?on the \w+ (?:line|after))/;
const IS_EMPTY = /^FileCheck error: '.*' is empty\.$/m;
const MALFORMED = /^error: (no check strings found with prefix.*)$/m;
/** The notes that quote a line of the input, the most telling first. */
const NOTES = [
  "possible intended match here",
  "found here",
  "non-matching line after previous match is here",
  "'next' match was here",
  "scanning from here",
];
const UNPARSED_CHECK_NOT = /^command line:\d+:\d+: error: (?!\S+: excluded string)(.*)\n(-implicit-check-not=.*)$/m;

export function isFileCheck(word: string): boolean {
  return /(?:^|[/\\])FileCheck(?:-\d+)?(?:\.exe)?$/.test(word);
}

/** What `stderr` adds to the failure that has `message`. It may start with what other programs wrote. */
export function readFileCheckReport(
  stderr: string,
  cwd: string,
  message: string,
): Partial<FailureLocation> | undefined {
  const text = stripVTControlCharacters(stderr);
  const error = [...text.matchAll(ERROR)].find((match) => MISMATCH.test(match[4]!));
  if (error === undefined) {
    if (IS_EMPTY.test(text)) return { message: `${message}: ${EMPTY_INPUT}`, excerpt: undefined };
    const fault = MALFORMED.exec(text)?.[1];
    return fault === undefined ? undefined : { kind: "malformed", message: `${message}: ${fault}`, excerpt: undefined };
  }
  const [, file, line, column, summary, source] = error;
  const report = text.slice(error.index + error[0].length).split(/^.*: error: /m, 1)[0]!;
  const found = NOTES.map((note) => new RegExp(`: note: ${note}\n(.*)`).exec(report)?.[1]).find((input) =>
    input?.trim(),
  );
  const pattern = source!.slice(Number(column) - 1).trim();
  const isInFile = file !== "command line";
  return {
    kind: "mismatch",
    ...(isInFile && { file: path.resolve(cwd, file!), line: Number(line), column: Number(column) }),
    message: summary!,
    excerpt: shortDiff([`- ${isInFile ? pattern : source}`, ...(found === undefined ? [] : [`+ ${found.trim()}`])]),
  };
}

/** The input that FileCheck dumped, which is all that is left of what a program wrote into the pipe. */
export function dumpedInput(stderr: string): string {
  const dump = /^<<<<<<\n([^]*?)^>>>>>>/m.exec(stripVTControlCharacters(stderr))?.[1] ?? "";
  return [...dump.matchAll(/^ *\d+: (.*?) ?$/gm)].map((match) => match[1]).join("\n");
}

/** What other programs wrote to the same stream before FileCheck did. */
export function beforeFileCheckReport(stderr: string): string {
  const start = [...stderr.matchAll(ERROR)].find((match) => MISMATCH.test(match[4]!))?.index ?? stderr.search(IS_EMPTY);
  return start < 0 ? stderr : stderr.slice(0, start);
}

/**
 * Why FileCheck checked less than it was asked to. LLVM's passes without a pattern that it cannot parse, and `not`
 * takes any such fault for a failed check.
 */
export function describeUndoneCheck(stderr: string): string | undefined {
  const [, reason, option] = (stderr.includes("-implicit-check-not=") && UNPARSED_CHECK_NOT.exec(stderr)) || [];
  if (option) return `FileCheck could not parse ${option}, so it checked nothing: ${reason}`;
  const file = /^Could not open check file ('.*'): /m.exec(stderr)?.[1];
  return file && `FileCheck could not open ${file}, so it checked nothing`;
}

/** For a FileCheck that had no input, after a program that wrote to stderr. */
export function withStderrAdvice(failure: FailureLocation): FailureLocation {
  if (!failure.message.endsWith(EMPTY_INPUT)) return failure;
  return { ...failure, message: `${failure.message}; to check a program's stderr too, write 2>&1 before the |` };
}
