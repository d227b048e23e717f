import type { Program, ProgramResult } from "../program.ts";
import type { Script, ScriptResult } from "../script.ts";

export interface WorkerSetup {
  readonly ledger: SharedArrayBuffer;
  /** How many "stdout" replies the main thread has yet to handle, as one Int32. */
  readonly backlog: SharedArrayBuffer;
}

export type Work =
  | { readonly kind: "script"; readonly script: Script }
  | { readonly kind: "program"; readonly program: Program; readonly streamsStdout: boolean };

export interface Request {
  readonly work: Work;
  /** The killed children of workers that have died, for this one to wait for. */
  readonly orphans: readonly number[];
}

export type Reply =
  | { readonly kind: "ready" }
  | { readonly kind: "stdout"; readonly text: string }
  | { readonly kind: "done"; readonly result: ScriptResult | ProgramResult };
