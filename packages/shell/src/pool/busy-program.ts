import type { ProgramResult } from "@tslit/process";
import type { ScriptResult } from "../script.ts";

/** What the system says to whoever writes into a program that is running, as a server always is. */
const BUSY = /text file (is )?busy|ETXTBSY/i;

/** Marks the result of a task that may have been kept from rebuilding a program by that program's server. */
export function markBusyProgram<Result extends ScriptResult | ProgramResult>(result: Result): Result {
  const outputs =
    "transcript" in result ? [result.transcript, result.stderrTranscript] : [result.stdout, result.stderr];
  return outputs.some((text) => BUSY.test(text)) ? { ...result, metBusyProgram: true } : result;
}
