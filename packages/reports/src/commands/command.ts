import type { ArgumentsCamelCase, Argv } from "yargs";

export const EXIT_STATUS = { success: 0, failure: 1, error: 2 } as const;
export type ExitStatus = (typeof EXIT_STATUS)[keyof typeof EXIT_STATUS];

/** Adds a command to the parser. Its exit status goes to `finish`. */
export type Command = (parser: Argv, finish: (status: ExitStatus) => void) => void;

interface CommandDefinition<Options> {
  readonly name: string;
  /** As the usage shows them. A last one that ends in "..." may be repeated. */
  readonly files: readonly string[];
  readonly description: string;
  options(parser: Argv): Argv<Options>;
  run(files: readonly string[], options: ArgumentsCamelCase<Options>): Promise<ExitStatus>;
}

/** The files are not declared as positionals, because yargs drops a "-" among those, and whatever follows "--". */
export function defineCommand<Options>({
  name,
  files,
  description,
  options,
  run,
}: CommandDefinition<Options>): Command {
  const usage = `${name} ${files.join(" ")}`;
  const most = usage.endsWith("...") ? Infinity : files.length;
  const complaint = `the usage is: ${usage}`;
  const build = (parser: Argv): Argv<Options> =>
    options(parser.usage(`$0 ${usage}\n\n${description}`).strictCommands(false)).demandCommand(
      files.length,
      most,
      complaint,
      complaint,
    );
  return (parser, finish) =>
    parser.command(name, description, build, async (given) => finish(await run(given._.slice(1).map(String), given)));
}
