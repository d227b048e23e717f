import type { Program, ProgramControl, ProgramResult } from "../program.ts";
import type { Script, ScriptQueue, ScriptResult } from "../script.ts";
import { Pool } from "./pool.ts";

/** The bundles of one installation share a pool, so that the `tslit` starter can warm it up before the rest loads. */
const holder = ((globalThis as Record<symbol, { pool?: Pool } | undefined>)[
  Symbol.for(`tslit pool ${TSLIT_DIST_DIRECTORY}`)
] ??= {});

/**
 * Runs on a worker thread. The caller bounds how many run at once, or leaves that to `queue`. Nothing that the script
 * does makes it reject.
 */
export async function runScript(script: Script, signal?: AbortSignal, queue?: ScriptQueue): Promise<ScriptResult> {
  const outcome = await sharedPool().run({ kind: "script", script }, { signal }, queue);
  if (outcome.kind === "done") return outcome.result as ScriptResult;
  return { ending: outcome.ending, transcript: outcome.transcript, stderrTranscript: "", notes: [] };
}

/** Like `runScript`, for one program. */
export async function runProgram(program: Program, control: ProgramControl = {}): Promise<ProgramResult> {
  const streamsStdout = control.onStdout !== undefined;
  const outcome = await sharedPool().run({ kind: "program", program, streamsStdout }, control);
  if (outcome.kind === "done") return outcome.result as ProgramResult;
  return { ending: outcome.ending, stdout: "", stderr: "", notes: [] };
}

/** Starts the first worker, so that it is ready by the time there is a job. */
export function warmUpPool(): void {
  sharedPool().warmUp();
}

/** Whether no worker is starting or on its first job. */
export function isPoolWarm(): boolean {
  return holder.pool?.isWarm ?? true;
}

/** Sends SIGKILL to every job's processes before it returns. The jobs end as "stopped". */
export function killAllNow(): void {
  holder.pool?.killAll();
}

/** Ends every job and worker. Idle workers do not keep the process alive, so this only gives their memory back. */
export async function shutDownPool(): Promise<void> {
  await holder.pool?.shutDown();
}

function sharedPool(): Pool {
  if (holder.pool) return holder.pool;
  const pool = new Pool();
  process.on("exit", () => pool.prepareToExit());
  return (holder.pool = pool);
}
