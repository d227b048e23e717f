import type { DiagnosticLevel } from "@tslit/core";
import type { Changes } from "../settings/wire.ts";

/** What a config starts from, or goes on from after it has loaded a TypeScript one. */
export interface State {
  readonly changes: Changes;
  readonly groups: Readonly<Record<string, number>>;
  readonly timeout: number;
}

/** What Python configs have done. Configs are named by a number that Python gives them. */
export interface Report {
  readonly config: number;
  readonly changes: Readonly<Record<number, Changes>>;
  readonly groups: Readonly<Record<string, unknown>>;
  readonly timeout: number;
}

export type Request =
  | ({
      readonly type: "load";
      readonly file: string;
      readonly isSuite: boolean;
      /** The config to start from: itself if `inPlace`, else a copy of it. */
      readonly base: number | undefined;
      readonly inPlace: boolean;
    } & State)
  | ({ readonly type: "resume" } & (State | { readonly error: string }))
  | { readonly type: "update"; readonly config: number; readonly changes: Changes }
  | { readonly type: "groups"; readonly file: string; readonly tests: readonly object[] };

/** What a config's `parallelism_group` function made of one test. */
export type GroupAnswer = { readonly group: string | null } | { readonly error: string };

/** Any number of `diagnostic`, `reading` and `include` messages come before the `done` or `failed` that answers a request. */
export type Reply<Result = Report> =
  | { readonly type: "ready" }
  | { readonly type: "diagnostic"; readonly level: DiagnosticLevel; readonly message: string }
  | { readonly type: "reading"; readonly file: string }
  | ({ readonly type: "include"; readonly file: string } & Report)
  | ({ readonly type: "done" } & Result)
  | { readonly type: "failed"; readonly message: string };
