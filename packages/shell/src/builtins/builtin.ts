import type { FailureKind, FailureLocation } from "@tslit/base";
import type { Explanation } from "@tslit/filecheck";
import type { Environment, StandardStreams } from "@tslit/process";
import type { ShellState } from "../state/shell-state.ts";
import type { Recording } from "../script.ts";

export interface Builtin {
  /** What it is to lit: part of the shell, a program, or `echo`, which is a program only in a pipeline. */
  readonly kind: "shell" | "program" | "echo";
  readonly prepare: Prepare;
  /**
   * For one that lit lacks, which must not take the place of a user's program of that name. It is there only for a
   * script that expands variables, has started a job, or would otherwise run LLVM's tool.
   */
  readonly serves?: "variables" | "jobs" | "llvm";
}

/** Reads the arguments. Undefined leaves the command to the system's program of that name. */
export type Prepare = (args: readonly string[], isPiped: boolean) => Run | undefined;

/** Gives the exit status. */
export type Run = (context: BuiltinContext) => Promise<number>;

export interface BuiltinContext extends StandardStreams {
  /** As it was written. */
  readonly name: string;
  readonly env: Environment;
  readonly shell: ShellState;
  readonly findings: Findings;
  readonly recording?: Recording;
}

/** What a built-in tells the shell beyond its status. */
export interface Findings {
  explain?: () => Explanation | undefined;
  /** If it is more than a status that is not 0. */
  kind?: FailureKind;
  excerpt?: string;
  /** The failure of another command, which this one only passes on. */
  cause?: FailureLocation;
  /** The shell is not in the folder that the next commands count on. */
  isInWrongFolder?: boolean;
  /** Why its status is no verdict on its input, so that `not` must not make a pass of it. */
  checkedNothing?: string;
  /** Why it failed, in words that follow the command and its status on one line. */
  reason?: string;
  /** More about that, as lines for the log. A test cannot see them, as it could on stderr. */
  remarks?: readonly string[];
  /** There only when the script records its commands. */
  readonly inputs?: { stdin?: Uint8Array; readonly files: Record<string, Uint8Array> };
}

/** The message goes to the command's stderr, as it is. */
export class BuiltinFailure extends Error {
  constructor(
    message: string,
    readonly exitCode = 1,
  ) {
    super(message);
  }
}

/** The status of a program that SIGPIPE has ended. */
export const BROKEN_PIPE = -13;
