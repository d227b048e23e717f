import type { Assignable, Assignment, Timed } from "./assignment.ts";
import type { Done, Work } from "./messages.ts";

export interface Job extends Assignable<JobOutcome> {
  readonly work: Work;
  readonly onStdout: ((text: string) => void) | undefined;
}

export type JobOutcome = Timed &
  (Done | { readonly kind: "lost"; readonly ending: LostEnding; readonly transcript: string });

export type Jobs = Assignment<Job, JobOutcome>;

export type LostEnding = { readonly kind: "stopped" } | { readonly kind: "worker-died"; readonly message: string };

export const STOPPED: JobOutcome = { kind: "lost", ending: { kind: "stopped" }, transcript: "" };
