import { once } from "node:events";
import path from "node:path";
import { SHARE_ENV, Worker } from "node:worker_threads";
import { onOwnTime } from "../../worker/own-time.ts";
import { resources } from "../../worker/worker-resources.ts";
import type { Child } from "../launcher.ts";
import type { ChildSpec } from "./start-child.ts";

export interface ParentSetup {
  /** Gets the pid of each child, or -1. */
  readonly started: Int32Array;
}

export type ParentReply =
  | { readonly kind: "ready" }
  | { readonly kind: "exit"; readonly status: number }
  | { readonly kind: "error"; readonly error: Pick<NodeJS.ErrnoException, "code" | "errno" | "message"> };

const START_WAIT_MS = 60_000;

interface Parent extends ParentSetup {
  readonly thread: Worker;
}

const idle: Parent[] = [];

/** Starts a program whose streams are all descriptors, on a thread of its own: see parent-thread.ts for why. */
export async function startOnThread(spec: ChildSpec, pipe?: number): Promise<Pick<Child, "pid" | "exit"> | undefined> {
  const parent = idle.pop() ?? (await onOwnTime(newParent));
  const { thread, started } = parent;
  const launched = resources.admit(() => {
    Atomics.store(started, 0, 0);
    thread.postMessage(spec);
    Atomics.wait(started, 0, 0, START_WAIT_MS);
    return { pid: started[0]! > 0 ? started[0]! : undefined };
  }, pipe);
  if (launched === undefined) return void idle.push(parent);
  const exit = nextReply(thread).then((reply) => {
    idle.push(parent);
    if (reply.kind === "error") throw Object.assign(new Error(), reply.error);
    return reply as ParentReply & { kind: "exit" };
  });
  // With no pid the reply is an error.
  if (launched.pid === undefined) await exit;
  return { pid: launched.pid!, exit };
}

async function newParent(): Promise<Parent> {
  const workerData: ParentSetup = { started: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
  const thread = new Worker(path.join(TSLIT_DIST_DIRECTORY, "parent-thread.cjs"), {
    workerData,
    env: SHARE_ENV,
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 3 },
  });
  await nextReply(thread);
  return { ...workerData, thread };
}

async function nextReply(thread: Worker): Promise<ParentReply> {
  thread.ref();
  const [reply] = (await once(thread, "message").finally(() => thread.unref())) as [ParentReply];
  return reply;
}
