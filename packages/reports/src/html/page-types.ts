// What the page's script is given. Shared with that script, so nothing here may need Node.
import type { TableSet, Tone } from "../text/table.ts";

export const DATA_ELEMENT_ID = "results";

export interface PageData {
  readonly verdict: { readonly text: string; readonly tone: Tone };
  /** Short phrases about the run, such as its time. */
  readonly facts: readonly string[];
  readonly startedAtMs?: number;
  /** Why the run is not whole. */
  readonly warnings: readonly string[];
  /** Failures first. */
  readonly codes: readonly PageCode[];
  /** In the order of `codes`. */
  readonly tests: readonly PageTest[];
  readonly causes: readonly PageCause[];
  readonly comparison?: TableSet;
}

export interface PageCause {
  readonly title: string;
  /** There is a baseline, and no test in it failed of this cause. */
  readonly isNew: boolean;
  /** Indexes into `tests`. */
  readonly members: readonly number[];
}

export interface PageCode {
  readonly name: string;
  readonly label: string;
  readonly tone: Tone;
  /** In the whole run, which the page may not list in full. */
  readonly count: number;
}

export interface PageResult {
  readonly name: string;
  /** An index into `codes`. */
  readonly code: number;
  readonly seconds?: number;
  readonly log?: string;
  /** The test printed something, but the page had no room for it. */
  readonly isLogLeftOut?: true;
  readonly metrics?: Readonly<Record<string, unknown>>;
}

export interface PageTest extends PageResult {
  readonly startSeconds?: number;
  readonly worker?: number;
  readonly shard?: number;
  /** The text is "file:line: message". */
  readonly reason?: { readonly text: string; readonly excerpt: string; readonly isDiff: boolean };
  readonly attempts?: number;
  readonly subResults?: readonly PageResult[];
}
