export type Environment = Readonly<Record<string, string>>;

/** A program to start, and the world that it starts in. */
export interface Launch {
  readonly executable: string;
  readonly argv: readonly string[];
  readonly cwd: string;
  readonly env: Environment;
  /** Gives it a terminal of its own, in place of pipes. */
  readonly terminal?: TerminalOptions;
}

export interface TerminalOptions {
  readonly columns: number;
  readonly rows: number;
  /** The text to wait for before each of the first lines of input. */
  readonly prompts: readonly string[];
}

/** The program did not start. `cause` is the system's error. */
export class LaunchError extends Error {}
