import type { Discovery } from "@tslit/core";

export type FoundTests = Pick<Discovery, "tests" | "configFiles">;

/** What the server needs from the command that started it. */
export interface EditorHost {
  /** The tests of a file or folder, which may be none, under configs loaded afresh. Rejects if a config is broken. */
  findTests(target: string): Promise<FoundTests>;
  /** The program and arguments that run tests under the server's own options. */
  readonly command: readonly [string, ...string[]];
}
