import type { CommandLine } from "../options/parse.ts";
import type { Terminal } from "../process/terminal.ts";

export interface Invocation extends CommandLine {
  readonly env: NodeJS.ProcessEnv;
  readonly terminal: Terminal;
}

/** One thing that `tslit` can do. It returns the exit status. */
export type Command = (invocation: Invocation) => Promise<number>;
