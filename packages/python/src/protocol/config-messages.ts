import type { DiagnosticLevel } from "@tslit/core";
import type { DiscoverRequest, WireTest } from "./format-messages.ts";
import type { Changes } from "./wire.ts";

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
  /** Whether any config has added to `lit_config.test_updaters`. */
  readonly hasUpdaters: boolean;
}

export type Request =
  | ({
      readonly type: "load";
      readonly file: string;
      /** False to make only a Python copy of a TypeScript config. */
      readonly runsFile: boolean;
      readonly isSuite: boolean;
      /** The config to start from: itself if `inPlace`, else a copy of it. */
      readonly base: number | undefined;
      readonly inPlace: boolean;
    } & State)
  | ({ readonly type: "resume" } & (State | { readonly error: string }))
  | { readonly type: "update"; readonly config: number; readonly changes: Changes }
  | { readonly type: "groups"; readonly file: string; readonly tests: readonly GroupQuestion[] }
  | DiscoverRequest;

export interface GroupQuestion {
  readonly test: WireTest;
  /** The number of the config that got the function, and the file that was loading. */
  readonly definer: number;
  readonly definedIn: string;
}

/** Any number of `diagnostic`, `reading` and `include` messages come before the `done` or `failed` that answers a request. */
export type Reply<Result = Report> =
  | { readonly type: "ready" }
  | { readonly type: "diagnostic"; readonly level: DiagnosticLevel; readonly message: string }
  | { readonly type: "reading"; readonly file: string }
  | ({ readonly type: "include"; readonly file: string } & Report)
  | ({ readonly type: "done" } & Result)
  | Failed;

/** Also stands for every reply once Python has ended. */
export interface Failed {
  readonly type: "failed";
  readonly message: string;
}
