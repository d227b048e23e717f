import type { ArgumentsCamelCase, Argv } from "yargs";

export const EXIT_STATUS = { success: 0, failure: 1, error: 2 } as const;
export type ExitStatus = (typeof EXIT_STATUS)[keyof typeof EXIT_STATUS];

/** Adds a command to the parser. Its exit status goes to `finish`. */
export type Command = (parser: Argv, finish: (status: ExitStatus) => void) => void;

interface CommandDefinition<Options> {
  readonly usage: string;
  readonly description: string;
  options(parser: Argv): Argv<Options>;
  run(options: ArgumentsCamelCase<Options>): Promise<ExitStatus>;
}

export function defineCommand<Options>({ usage, description, options, run }: CommandDefinition<Options>): Command {
  return (parser, finish) => parser.command(usage, description, options, async (given) => finish(await run(given)));
}
