export type FailureKind = "exit" | "signal" | "not-found" | "mismatch" | "timeout" | "malformed" | "internal";

/** Where and why something failed. Whoever sees the failure fills this in, so that nobody has to parse a log. */
export interface FailureLocation {
  readonly file: string;
  readonly line: number;
  /** From 1, in UTF-16 units of the original line. */
  readonly column?: number;
  /** One line. */
  readonly message: string;
  readonly kind?: FailureKind;
  readonly command?: FailedCommand;
  /** A few lines of plain text: a diff, expected beside actual, or the command's last words. */
  readonly excerpt?: string;
  /** The earlier failure that led to this one, such as the crash that left FileCheck with no input. */
  readonly cause?: FailureLocation;
}

export interface FailedCommand {
  readonly argv: readonly string[];
  readonly cwd: string;
  /** Negative for a signal. */
  readonly status: number;
  /** The name of the signal that ended it, such as "SIGSEGV". */
  readonly signal?: string;
}

/** The failure that came first. */
export function rootCause(failure: FailureLocation): FailureLocation {
  return failure.cause ? rootCause(failure.cause) : failure;
}
