import type { ChunkTask, ChunkRun, Timed } from "./chunk-run.ts";
import type { Done, Work } from "./messages.ts";

export interface Task extends ChunkTask<TaskOutcome> {
  readonly work: Work;
  readonly onStdout: ((text: string) => void) | undefined;
}

export type TaskOutcome = Timed & (Done | { readonly kind: "lost"; readonly ending: LostEnding; readonly log: string });

export type Chunk = ChunkRun<Task, TaskOutcome>;

export type LostEnding = { readonly kind: "stopped" } | { readonly kind: "worker-died"; readonly message: string };

export const STOPPED: TaskOutcome = { kind: "lost", ending: { kind: "stopped" }, log: "" };
