import { workerData } from "node:worker_threads";
import { Ledger } from "./ledger.ts";
import type { WorkerSetup } from "./messages.ts";

/** This thread's ledger. Outside the pool nobody else reads it. */
export const ledger = new Ledger((workerData as WorkerSetup | null)?.ledger);
