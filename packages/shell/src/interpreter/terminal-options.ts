// command = "on-terminal" { "--columns=" number | "--rows=" number | "--prompt=" text } [ "--" ] word { word }
import type { TerminalOptions } from "@tslit/process";
import { parseOptions } from "../builtins/options.ts";
import { ShellError } from "../state/shell-error.ts";

export const ON_TERMINAL = "on-terminal";

const MAX_SIZE = 65_535;
const USAGE = `usage: ${ON_TERMINAL} [--columns=N] [--rows=N] [--prompt=TEXT]... program [arguments]`;

/** Splits the arguments of `on-terminal` into its options and the command. */
export function readTerminalOptions(args: readonly string[]): { terminal: TerminalOptions; argv: readonly string[] } {
  const terminal = { columns: 80, rows: 24, prompts: [] as string[] };
  const { options, operands, misused } = parseOptions(args, [], ["--columns", "--rows", "--prompt"], true);
  if (misused) throw misuse(`cannot read the option ${misused}`);
  for (const [option, value] of options) {
    if (option === "--prompt" && value === "") throw misuse("--prompt needs the text to wait for");
    if (option === "--prompt") terminal.prompts.push(value);
    else if (/^[1-9]\d*$/.test(value) && Number(value) <= MAX_SIZE)
      terminal[option === "--rows" ? "rows" : "columns"] = Number(value);
    else throw misuse(`${option} must be a number from 1 to ${MAX_SIZE}, but it is '${value}'`);
  }
  if (operands.length === 0) throw misuse("it needs a program to run");
  return { terminal, argv: operands };
}

function misuse(message: string): ShellError {
  return new ShellError(`Error: '${ON_TERMINAL}': ${message}\n${USAGE}`);
}
