/** What FileCheck needs from whoever runs it. */
export interface FileCheckHost {
  /** The command as the user would type it, for usage messages: argv[0]. */
  readonly programName: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Takes the path as it was written in the arguments. Throws a system error when the file cannot be read. */
  readFile(path: string): Uint8Array;
  readonly stderrIsTerminal?: boolean;
}

/** FileCheck stops when it needs standard input, so that the caller can wait for it in its own way. */
export type FileCheckStep =
  | { readonly kind: "finished"; readonly outcome: FileCheckOutcome }
  | { readonly kind: "needs-stdin"; finish(stdin: Uint8Array): FileCheckOutcome };

export interface FileCheckOutcome {
  readonly exitCode: 0 | 1 | 2;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
  /** Why the status is not 0. */
  readonly fault?: FileCheckFault;
  /** Works out tslit's own account of a failure. Undefined when it has no place in the check file. */
  explain(): Explanation | undefined;
}

/**
 * Only a "mismatch" and an "empty-input" say anything about the input. "malformed" is a fault in the checks or the
 * options, and "unreadable" a file that is missing or too large.
 */
export type FileCheckFault = "mismatch" | "empty-input" | "malformed" | "unreadable";

export interface Explanation {
  /** The check file, as it was written in the arguments. */
  readonly file: string;
  readonly line: number;
  /** From 1, in UTF-16 units of the line as it was saved. */
  readonly column?: number;
  /** One line. */
  readonly summary: string;
  /** The text of the check that failed, on one line. */
  readonly pattern?: string;
  /** A few lines: the pattern after "-", the input most likely meant after "+", and any hint. */
  readonly excerpt?: string;
  /** Plain text that starts with `file:line:` and sets what was expected against what came. */
  readonly text: string;
}
