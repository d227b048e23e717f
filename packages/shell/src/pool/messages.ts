import type { Activity, Scratch } from "@tslit/base";
import type { ClockMessage, Program, ProgramResult } from "@tslit/process";
import type { Script, ScriptResult } from "../script.ts";

export interface WorkerSetup {
  readonly resources: SharedArrayBuffer;
  readonly progress: SharedArrayBuffer;
  /** How many "stdout" replies the main thread has yet to handle, as one Int32. */
  readonly backlog: SharedArrayBuffer;
}

export type Work =
  | { readonly kind: "script"; readonly script: Script }
  | { readonly kind: "program"; readonly program: Program; readonly streamsStdout: boolean };

export interface Request {
  /** To run in order. The one "done" reply is for the last that ran; see `ProgressBuffer` for those before it. */
  readonly works: readonly Work[];
  /** What to make ready before each of them. */
  readonly scratches: readonly (Scratch | undefined)[];
  /** The killed children of workers that have died, for this one to wait for. */
  readonly orphans: readonly number[];
}

/** Asks for an "activity" reply. */
export const DESCRIBE = "describe";

export type Done =
  | { readonly kind: "done"; readonly result: ScriptResult | ProgramResult; readonly elapsedMs: number }
  /** Its scratch folder could not be made ready, so it did not start. */
  | { readonly kind: "unprepared"; readonly message: string };

export type Reply =
  | { readonly kind: "ready" }
  | { readonly kind: "activity"; readonly activity: Activity | undefined }
  | ClockMessage
  | { readonly kind: "stdout"; readonly text: string }
  | Done;
