// command = "on-terminal" { "--columns=" number | "--rows=" number | "--prompt=" text } [ "--" ] word { word }
import type { TerminalOptions } from "@tslit/process";
import { ShellError } from "./shell-error.ts";

export const ON_TERMINAL = "on-terminal";

const MAX_SIZE = 65_535;
const USAGE = `usage: ${ON_TERMINAL} [--columns=N] [--rows=N] [--prompt=TEXT]... program [arguments]`;

/** Splits the arguments of `on-terminal` into its options and the command. */
export function readTerminalOptions(args: readonly string[]): { terminal: TerminalOptions; argv: readonly string[] } {
  const terminal = { columns: 80, rows: 24, prompts: [] as string[] };
  let index = 0;
  while (args[index]?.startsWith("-")) {
    const word = args[index++]!;
    if (word === "--") break;
    const [, name, joined] = /^--(columns|rows|prompt)(?:=([^]*))?$/.exec(word) ?? [];
    if (name === undefined) throw misuse(`there is no option ${word}`);
    const value = joined ?? args[index++] ?? "";
    if (name === "prompt" && value === "") throw misuse("--prompt needs the text to wait for");
    if (name === "prompt") terminal.prompts.push(value);
    else if (/^[1-9]\d*$/.test(value) && Number(value) <= MAX_SIZE)
      terminal[name as "columns" | "rows"] = Number(value);
    else throw misuse(`--${name} must be a number from 1 to ${MAX_SIZE}, but it is '${value}'`);
  }
  if (index >= args.length) throw misuse("it needs a program to run");
  return { terminal, argv: args.slice(index) };
}

function misuse(message: string): ShellError {
  return new ShellError(`Error: '${ON_TERMINAL}': ${message}\n${USAGE}`);
}
