import { workerData } from "node:worker_threads";
import type { WorkerSetup } from "./messages.ts";
import { Relay } from "./relay.ts";

/** This thread's. Outside the pool nobody else reads it. */
export const relay = new Relay((workerData as WorkerSetup | null)?.relay);
