export {
  scanDirectives,
  type CheckDirective,
  type Directive,
  type DirectiveKind,
  type ScanOptions,
} from "./checks/directives.ts";
export { fileCheck, type FailedCheck, type FileCheckRequest, type FileCheckResult } from "./file-check.ts";
export { LIMITS as FILECHECK_LIMITS } from "./limits.ts";
export { LineMatcher, type LineCheck, type LineResult } from "./line-matcher.ts";
export { parseFileCheckArguments, type CommandLine as FileCheckCommandLine } from "./options/command-line.ts";
export type { FileCheckOptions } from "./options/options.ts";
export { startFileCheck } from "./program.ts";
export type { Explanation, FileCheckFault, FileCheckHost, FileCheckOutcome, FileCheckStep } from "./program-types.ts";
export { inspectPattern, type PatternFaults } from "./pattern/inspect.ts";
export { describePerlSyntax } from "./regex/perl-syntax.ts";
export { LinePattern, RegexError, type LinePiece } from "./regex/line-pattern.ts";
