import { workerData } from "node:worker_threads";
import { WorkerResources } from "./worker-resources.ts";

/** This thread's. Outside the pool nobody else reads them. */
export const resources = new WorkerResources((workerData as { resources?: SharedArrayBuffer } | null)?.resources);
