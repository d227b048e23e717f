import type { TerminalOptions } from "./terminal/pseudo-terminal.ts";

/** A program to start, and the world that it starts in. */
export interface Launch {
  readonly executable: string;
  readonly argv: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>>;
  /** Gives it a terminal of its own, in place of pipes. */
  readonly terminal?: TerminalOptions;
}
