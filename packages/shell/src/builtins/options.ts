import { parseArgs } from "node:util";
import { ShellError } from "../state/shell-error.ts";

export interface ParsedOptions {
  /** Each option by its spelling, with its value. That of a flag is empty. */
  readonly options: readonly (readonly [string, string])[];
  readonly operands: readonly string[];
  /** The first option that is not known, lacks its value, or has one that it does not take. */
  readonly misused: string | undefined;
}

/** Reads arguments as GNU getopt does. With `isLeading`, the first operand ends the options. */
export function parseOptions(
  args: readonly string[],
  flags: readonly string[],
  valued: readonly string[] = [],
  isLeading = false,
): ParsedOptions {
  // `parseArgs` takes as long as the work of most built-ins.
  if (!args.some((word) => word.startsWith("-"))) return { options: [], operands: args, misused: undefined };
  const types = Object.fromEntries(valued.map((option) => [option.replace(/^-+/, ""), { type: "string" } as const]));
  const { tokens, positionals } = parseArgs({ args: [...args], options: types, strict: false, tokens: true });
  const end = isLeading ? tokens.find(({ kind }) => kind !== "option") : undefined;
  const given = tokens.slice(0, end && tokens.indexOf(end)).filter((token) => token.kind === "option");
  return {
    options: given.map(({ rawName, value = "" }) => [rawName, value]),
    operands: end ? args.slice(end.index + Number(end.kind === "option-terminator")) : positionals,
    misused: given.find(({ rawName, value }) => !(value === undefined ? flags : valued).includes(rawName))?.rawName,
  };
}

export function onlyArgument(command: string, args: readonly string[]): string {
  if (args.length !== 1) throw new ShellError(`'${command}' supports only one argument`);
  return args[0]!;
}
