import { ShellError } from "../interpreter/shell-error.ts";

export interface ParsedOptions {
  /** By spelling, with the last value given. That of a flag is empty. */
  readonly options: ReadonlyMap<string, string>;
  readonly operands: readonly string[];
}

/**
 * Reads arguments as GNU getopt does: short options may be joined, and operands may come anywhere. Undefined if an
 * option is not among `flags` or `valued`, or lacks its value.
 */
export function parseOptions(
  args: readonly string[],
  flags: readonly string[],
  valued: readonly string[] = [],
): ParsedOptions | undefined {
  const options = new Map<string, string>();
  const operands: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const argument = args[index]!;
    if (argument === "--") return { options, operands: operands.concat(args.slice(index + 1)) };
    if (argument === "-" || !argument.startsWith("-")) operands.push(argument);
    else if (flags.includes(argument)) options.set(argument, "");
    else {
      for (let position = 1; position < argument.length; position++) {
        const option = `-${argument[position]}`;
        const value = flags.includes(option) ? "" : argument.slice(position + 1) || args[++index];
        if (value === undefined || !(flags.includes(option) || valued.includes(option))) return undefined;
        options.set(option, value);
        if (valued.includes(option)) break;
      }
    }
  }
  return { options, operands };
}

export function onlyArgument(command: string, args: readonly string[]): string {
  if (args.length !== 1) throw new ShellError(`'${command}' supports only one argument`);
  return args[0]!;
}
