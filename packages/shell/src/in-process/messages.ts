// What a worker and the thread that holds one command's module say to each other.
import type { Environment } from "@tslit/process";

export interface CommandThreadSetup {
  readonly file: string;
  /** Shared counters: see the fields of `CommandFlow`. */
  readonly flow: CommandFlow;
  /** Gets the system's id of the thread, where there is one. */
  readonly threadId: Int32Array;
}

/** Each is one number in shared memory. */
export interface CommandFlow {
  /** How many "output" replies the worker has yet to pass on. */
  readonly backlog: Int32Array;
  /** 1 once nobody reads the output. */
  readonly isBroken: Int32Array;
}

export interface CommandCall {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly string[];
  readonly env: Environment;
  readonly cwd: string;
  readonly hasInput: boolean;
}

/** An "input" answers a "read", and has no chunk at the end. */
export type CommandRequest = CommandCall | { readonly kind: "input"; readonly chunk: Uint8Array | undefined };

export interface OutputPiece {
  readonly stream: "stdout" | "stderr";
  readonly data: string | Uint8Array;
}

export type CommandEnding =
  /** `reason` is for a failure that would be none if the command ran as a program. */
  | { readonly kind: "status"; readonly status: number; readonly reason?: string }
  /** The module is at fault, so this is no verdict on the test's input and `not` must not turn it into a pass. */
  | { readonly kind: "misuse"; readonly message: string };

export interface CommandDone {
  readonly kind: "done";
  readonly ending: CommandEnding;
  /** False if the thread still runs something of this call, or could not load the module. */
  readonly isReusable: boolean;
  readonly notes: readonly string[];
  /** The module and the files that it has imported. */
  readonly files: readonly string[];
}

export type CommandReply =
  { readonly kind: "output"; readonly pieces: readonly OutputPiece[] } | { readonly kind: "read" } | CommandDone;
