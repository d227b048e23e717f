// The entry point of a thread that starts one program at a time. Node would report a death by a real-time signal as an
// exit with 0, and it collects a child as soon as its event loop turns. So this thread keeps its loop still until it
// has read the true status from the zombie's entry in /proc.
import { parentPort, workerData, type MessagePort } from "node:worker_threads";
import { readProcFile } from "../../system/process-table.ts";
import type { ParentReply, ParentSetup } from "./parents.ts";
import { exitOf, startChild, type ChildSpec } from "./start-child.ts";

const MIN_PAUSE_MS = 0.2;
const MAX_PAUSE_MS = 20;
/** It notices an exit at most this fraction of the program's time late. */
const PAUSE_FRACTION = 0.1;
/** Counted from the state, which follows the name. */
const FIELDS = { state: 0, threads: 17, waitStatus: 49 } as const;

const port = parentPort as MessagePort;
const { started } = workerData as ParentSetup;
const reply = (message: ParentReply): void => port.postMessage(message);

void import("execa").then(({ execa }) => {
  port.on("message", async (spec: ChildSpec) => {
    const subprocess = startChild(execa, spec);
    Atomics.store(started, 0, subprocess.pid ?? -1);
    Atomics.notify(started, 0);
    if (subprocess.pid === undefined) {
      const { code, errno, message } = (await subprocess).cause as NodeJS.ErrnoException;
      return reply({ kind: "error", error: { code, errno, message } });
    }
    const signal = waitForZombie(subprocess.pid) & 0x7f;
    const { status } = await exitOf(subprocess);
    reply({ kind: "exit", status: status || -signal || 0 });
  });
  reply({ kind: "ready" });
  TSLIT_SAVE_CODE();
});

/** Gives its status as `wait` would, or 0 if /proc does not tell. */
function waitForZombie(pid: number): number {
  const never = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  for (const startMs = performance.now(); ;) {
    const text = readProcFile(`${pid}/stat`);
    if (text === "") return 0;
    const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
    // The first thread of a program may end before the others.
    if (fields[FIELDS.state] === "Z" && Number(fields[FIELDS.threads]) <= 1)
      return Number(fields[FIELDS.waitStatus]) || 0;
    Atomics.wait(never, 0, 0, Math.min(MAX_PAUSE_MS, MIN_PAUSE_MS + PAUSE_FRACTION * (performance.now() - startMs)));
  }
}
