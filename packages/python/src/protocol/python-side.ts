import type { ResolvedConfig, Suite } from "@tslit/core";
import type { WireSuite } from "./format-messages.ts";
import type { Request } from "./config-messages.ts";

/** The Python process that has loaded the configs, for those that have questions about tests. */
export interface PythonSide {
  /** The config's number in Python, where it is first brought up to date. */
  numberOf(config: ResolvedConfig): Promise<number>;
  describeSuite(suite: Suite): Promise<WireSuite>;
  /** One question at a time. */
  ask<Answer>(request: Request & { readonly file: string }): Promise<Answer>;
}
