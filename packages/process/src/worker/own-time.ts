import { parentPort, workerData } from "node:worker_threads";

/** What a worker tells the pool when its test's clock is to stop or to go on. */
export interface ClockMessage {
  readonly kind: "clock";
  readonly runs: boolean;
}

const port = (workerData as { resources?: unknown } | null)?.resources ? parentPort : null;
let unfinished = 0;

/** Stops the running test's clock while tslit starts up something of its own, such as a thread. `work` must settle. */
export async function onOwnTime<T>(work: () => Promise<T>): Promise<T> {
  if (unfinished++ === 0) port?.postMessage({ kind: "clock", runs: false } satisfies ClockMessage);
  try {
    return await work();
  } finally {
    if (--unfinished === 0) port?.postMessage({ kind: "clock", runs: true } satisfies ClockMessage);
  }
}
