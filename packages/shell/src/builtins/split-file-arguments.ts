import { BuiltinFailure } from "./builtin.ts";

export interface SplitRequest {
  readonly input: string;
  readonly output: string;
  readonly keepsLineNumbers: boolean;
}

export const HELP = `USAGE: split-file [options] filename directory

Writes each part of a file into the directory. A part starts after a line such as "#--- name" or "//--- name".

OPTIONS:
  --leading-lines     Start each part with blank lines, so that its lines keep their numbers
  --no-leading-lines  Do not (the default)
`;

const BOOLEANS = new Map([
  ...["", "1", "true", "True", "TRUE"].map((text) => [text, true] as const),
  ...["0", "false", "False", "FALSE"].map((text) => [text, false] as const),
]);

/** As in LLVM's tools, an option has one dash or two. */
export function parseSplitFileArguments(args: readonly string[]): SplitRequest | "help" {
  const operands: string[] = [];
  let keepsLineNumbers = false;
  let optionsEnded = false;
  for (const argument of args) {
    const [, option, value = ""] = (optionsEnded ? null : /^--?([^=]+)(?:=(.*))?$/s.exec(argument)) ?? [];
    if (option === undefined) operands.push(argument);
    else if (argument === "--") optionsEnded = true;
    else if (["h", "help", "help-list", "help-hidden", "version"].includes(option)) return "help";
    else if (option !== "leading-lines" && option !== "no-leading-lines") {
      throw usageError(`Unknown command line argument '${argument}'.  Try: 'split-file --help'`);
    } else if (!BOOLEANS.has(value)) {
      throw usageError(`for the --${option} option: '${value}' is invalid value for boolean argument! Try 0 or 1`);
    } else if (option === "leading-lines") keepsLineNumbers = BOOLEANS.get(value)!;
  }
  const [input, output, extra] = operands;
  if (extra !== undefined) {
    throw usageError(
      "Too many positional arguments specified!\nCan specify at most 2 positional arguments: See: split-file --help",
    );
  }
  if (!input) throw usageError("error: input filename is not specified");
  if (!output) throw usageError("error: output directory is not specified");
  return { input, output, keepsLineNumbers };
}

function usageError(message: string): BuiltinFailure {
  return new BuiltinFailure(`split-file: ${message}\n`);
}
