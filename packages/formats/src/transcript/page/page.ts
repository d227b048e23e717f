// What a transcript asks for, whatever its syntax. Lines of a page and of an output have one character for each byte.
import type { TestScript } from "../../shtest/directives/test-script.ts";
import type { PageSource } from "./source.ts";

/** In the lines of an output, it stands for a part that was too long to keep. Only an ellipsis matches it. */
export const CUT = "\n";

export interface Page {
  readonly source: PageSource;
  readonly conditions: TestScript;
  readonly steps: readonly PageStep[];
  /** If it has no command: why that makes it UNSUPPORTED, and not malformed. */
  readonly whyEmpty?: string;
}

export type PageStep = ShownCommand | ShownFile;

/** A command, and what the page says that it does. */
export interface ShownCommand {
  readonly kind: "command";
  readonly line: number;
  /** Its lines as they stand on the page, prompts included. */
  readonly typed: readonly string[];
  /** For a real shell. */
  readonly text: string;
  /** For the internal shell, which knows neither comments nor continued lines. */
  readonly plainText: string;
  readonly expected: readonly ExpectedLine[];
  readonly status: number;
  /** Undefined if the page has no "[N]" for it. */
  readonly statusLine: number | undefined;
  readonly writer: OutputWriter;
}

/** A file that is saved before the next command runs. */
export interface ShownFile {
  readonly kind: "file";
  readonly line: number;
  /** From the scratch folder. */
  readonly path: string;
  readonly text: string;
}

/** One line of the output that a page shows. */
export interface ExpectedLine {
  readonly source: string;
  readonly line: number;
  /** It stands for any number of lines. */
  readonly isEllipsis: boolean;
  /** The plain text at its two ends, by which a line that has changed is recognised. */
  readonly head: string;
  readonly tail: string;
  /** It matches one text only, which is `head`. */
  readonly isPlain: boolean;
  /** What may be wrong with its pattern. */
  readonly patternHint: string | undefined;
  matches(actual: string): boolean;
}

/** Puts the output of one command on the page. */
export interface OutputWriter {
  /** A line that matches `actual`, means nothing else, and has no path that the global `localPaths` finds. */
  phrase(actual: string, old: ExpectedLine | undefined, localPaths: RegExp): string;
  /** Such a line as it must be when it is the last, where "[N]" is a status. */
  asLastLine(text: string): string;
  /** With the margin that keeps it below its command. */
  indent(text: string): string;
}
