import { workerData } from "node:worker_threads";
import { Ledger } from "./ledger.ts";
import type { WorkerSetup } from "./messages.ts";
import { Relay } from "./relay.ts";

const setup = workerData as WorkerSetup | null;

/** This thread's. Outside the pool nobody else reads them. */
export const ledger = new Ledger(setup?.ledger);
export const relay = new Relay(setup?.relay);
