import { executeInBash } from "./bash/execute-in-bash.ts";
import { executeScript } from "./interpreter/execute-script.ts";
import type { Script, ScriptResult } from "./script.ts";

/** Runs a script on this thread, in the shell that it asks for. `onLog` gets the log as it grows. */
export function execute(script: Script, onLog?: (entry: string) => void): Promise<ScriptResult> {
  const { bashScriptPath } = script;
  return bashScriptPath === undefined ? executeScript(script, onLog) : executeInBash(script, bashScriptPath);
}
