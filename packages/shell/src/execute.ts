import { executeInBash } from "./bash/execute-in-bash.ts";
import { reasonForBash } from "./bash/reason-for-bash.ts";
import { startAsBash } from "./builtins/bash-builtins.ts";
import { executeScript } from "./interpreter/execute-script.ts";
import type { Script, ScriptResult } from "./script.ts";
import { renderForBash } from "./syntax/render.ts";

/** Runs a script on this thread, in the shell that it asks for. `onLog` gets the log as it grows. */
export async function execute(script: Script, onLog?: (entry: string) => void): Promise<ScriptResult> {
  const { bashScriptPath, warm } = script;
  if (bashScriptPath === undefined) return executeScript(script, onLog);
  // Only the interpreter can launch programs warm. Whoever asks for that has a failure confirmed in bash.
  const coldBecause = warm && (warm.coldBecause ?? reasonForBash(script));
  if (warm === undefined || coldBecause !== undefined)
    return executeInBash({ ...script, warm: warm && { ...warm, coldBecause } }, bashScriptPath);
  const result = await executeScript(asBashReadsIt(script), onLog);
  return { ...result, warmLaunches: [{ program: "bash" }, ...(result.warmLaunches ?? [])] };
}

export function asBashReadsIt(script: Script): Script {
  const lines = script.lines.map((line) => ({ ...line, text: [renderForBash(line.text)] }));
  return { ...script, ...startAsBash(script.cwd, script.env), lines, dialect: "bash", expandVariables: false };
}
