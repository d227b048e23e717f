// The entry point of a worker thread. It runs one task at a time.
import { parentPort, workerData } from "node:worker_threads";
import { describeError, prepareScratch } from "@tslit/base";
import { executeProgram, loadLauncher, running, type ProgramResult } from "@tslit/process";
import { execute } from "../execute.ts";
import { withCommandReports } from "../in-process/reports.ts";
import type { ScriptResult } from "../script.ts";
import { markBusyProgram } from "./busy-program.ts";
import { DESCRIBE, type Done, type Reply, type Request, type Work, type WorkerSetup } from "./messages.ts";
import { ProgressBuffer } from "./progress-buffer.ts";

const MAX_BACKLOG = 16;
const BACKLOG_WAIT_MS = 50;

const setup = workerData as WorkerSetup;
const backlog = new Int32Array(setup.backlog);
const progress = new ProgressBuffer(setup.progress);

parentPort!.on("message", async (request: Request | typeof DESCRIBE) => {
  if (request === DESCRIBE) return reply({ kind: "activity", activity: running.describe?.() });
  const { works, scratches, orphans } = request;
  if (orphans.length > 0) (await loadLauncher()).reap(orphans);
  for (let task = 0, startMs = performance.now(); ; task++) {
    const work = works[task]!;
    try {
      if (scratches[task]) prepareScratch(scratches[task]!);
    } catch (error) {
      return reply({ kind: "unprepared", message: describeError(error) });
    }
    let result = await perform(work);
    running.describe = undefined;
    if ((work.kind === "script" ? work.script : work.program).warm) result = markBusyProgram(result);
    const endMs = performance.now();
    const done: Done = { kind: "done", result, elapsedMs: endMs - startMs };
    if (task + 1 === works.length || !isPlainPass(result) || !progress.recordPass(task, done)) {
      // Before the reply, since the process may exit on it.
      TSLIT_SAVE_CODE();
      return reply(done);
    }
    startMs = endMs;
  }
});
// A test's clock starts when a worker that is ready takes it, so the time to load the launcher is no test's.
void loadLauncher().finally(() => reply({ kind: "ready" }));

function perform(work: Work): Promise<ScriptResult | ProgramResult> {
  if (work.kind === "program") return executeProgram(work.program, work.streamsStdout ? sendStdout : undefined);
  const run = (): Promise<ScriptResult> => execute(work.script, (entry) => progress.appendLog(entry));
  return work.script.inProcess ? withCommandReports(work.script, run) : run();
}

/** Whether the next task may start before the main thread has judged this one. Its result must survive JSON. */
function isPlainPass(result: ScriptResult | ProgramResult): boolean {
  const { ending, notes } = result;
  const hasPassed = ending.kind === "passed" || (ending.kind === "exited" && ending.exitCode === 0);
  return hasPassed && notes.length === 0 && !("commands" in result) && !result.metBusyProgram;
}

/** Waits for a main thread that falls behind, or its queue of messages would grow without bound. */
function sendStdout(text: string): void {
  while (Atomics.load(backlog, 0) >= MAX_BACKLOG) Atomics.wait(backlog, 0, MAX_BACKLOG, BACKLOG_WAIT_MS);
  Atomics.add(backlog, 0, 1);
  reply({ kind: "stdout", text });
}

function reply(message: Reply): void {
  parentPort!.postMessage(message);
}
