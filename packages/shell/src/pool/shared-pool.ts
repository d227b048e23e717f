import { sharedByBundles, UserError, type Activity, type Turn } from "@tslit/base";
import type { Program, ProgramControl, ProgramResult } from "@tslit/process";
import type { Script, ScriptResult } from "../script.ts";
import { Pool } from "./pool.ts";

/** The bundles of one installation share a pool, so that the `tslit` starter can warm it up before the rest loads. */
const holder = sharedByBundles<{ pool: Pool; expectsNoTasks: boolean }>("pool");

/**
 * Runs on a worker thread. Given a test's turn, it keeps to that test's slot and clock; otherwise the caller bounds
 * how many run at once. Nothing that the script does makes it reject.
 */
export async function runScript(script: Script, signal?: AbortSignal, turn?: Turn): Promise<ScriptResult> {
  const outcome = await sharedPool().run({ kind: "script", script }, { signal, turn });
  if (outcome.kind === "done") return outcome.result as ScriptResult;
  if (outcome.kind === "unprepared") throw new UserError(outcome.message);
  return { ending: outcome.ending, transcript: outcome.log, stderrTranscript: "", notes: [] };
}

/** Like `runScript`, for one program. */
export async function runProgram(program: Program, control: ProgramControl = {}): Promise<ProgramResult> {
  const streamsStdout = control.onStdout !== undefined;
  // Output could not be traced to its task in a worker that has gone on from others.
  if (streamsStdout && control.turn?.isAhead) await control.turn.take();
  const outcome = await sharedPool().run({ kind: "program", program, streamsStdout }, control);
  if (outcome.kind === "done") return outcome.result as ProgramResult;
  if (outcome.kind === "unprepared") throw new UserError(outcome.message);
  return { ending: outcome.ending, stdout: "", stderr: "", notes: [] };
}

/** What the script or program that holds a turn is doing. */
export async function activityOf(turn: Turn): Promise<Activity | undefined> {
  return holder.pool?.activityOf(turn);
}

/** Starts the first worker, so that it is ready by the time there is a task. */
export function warmUpPool(): void {
  if (!holder.expectsNoTasks) sharedPool().warmUp();
}

/** Makes `warmUpPool` do nothing. A task that comes after all has to wait for its worker to start. */
export function expectNoTasks(): void {
  holder.expectsNoTasks = true;
}

/** Whether no worker is starting or on its first task. */
export function isPoolWarm(): boolean {
  return holder.pool?.isWarm ?? true;
}

/** Sends SIGKILL to every task's processes before it returns. The tasks end as "stopped". */
export function killAllNow(): void {
  holder.pool?.killAll();
}

/** Ends every task and worker. Idle workers do not keep the process alive, so this only gives their memory back. */
export async function shutDownPool(): Promise<void> {
  await holder.pool?.shutDown();
}

function sharedPool(): Pool {
  if (holder.pool) return holder.pool;
  const pool = new Pool();
  process.on("exit", () => pool.prepareToExit());
  return (holder.pool = pool);
}
