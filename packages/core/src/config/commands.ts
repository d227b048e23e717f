import path from "node:path";
import { readTextFile, UserError } from "@tslit/base";
import { findModuleFile } from "../modules/resolve.ts";

/** The default export of a module that a config's `commands` names. Gives the exit status, or nothing for 0. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a function with no `return` must fit
export type Command = (context: CommandContext) => number | void | Promise<number | void>;

export interface CommandContext {
  /** The words after the command's name. */
  readonly args: string[];
  /** Each chunk is a Buffer. */
  readonly stdin: AsyncIterable<Uint8Array>;
  readonly stdout: CommandOutput;
  readonly stderr: CommandOutput;
  readonly env: Record<string, string | undefined>;
  /** The test's working folder, which is also that of the process. */
  readonly cwd: string;
}

export interface CommandOutput {
  write(data: string | Uint8Array): void;
}

/** The shell takes these for words that go before a command. */
const PREFIXES = ["env", "not"];

let generation = 0;

/** Goes up whenever configs with commands are read again, as under --watch, so that their modules are too. */
export function commandGeneration(): number {
  return generation;
}

/** The same commands with absolute paths, taking a relative one to start from the folder of `file`, which set it. */
export function anchorCommands(commands: Readonly<Record<string, string>>, file: string): Record<string, string> {
  const entries = Object.entries(commands).map(([name, written]) => {
    if (!/^\w[\w.+@:-]*$/.test(name) || PREFIXES.includes(name)) {
      const advice = `use letters, digits, "-" and ".", and neither ${PREFIXES.join(" nor ")}`;
      throw located(file, name, `"${name}" cannot be the name of a command; ${advice}`);
    }
    const target = path.resolve(path.dirname(file), written);
    const module = findModuleFile(target);
    if (module !== undefined) return [name, module] as const;
    const advice = "give the path of a TypeScript or JavaScript file, from this config's folder";
    throw located(file, written, `the command "${name}" has no module: there is no file ${target}; ${advice}`);
  });
  if (entries.length > 0) generation++;
  return Object.fromEntries(entries);
}

function located(file: string, text: string, message: string): UserError {
  const lines = readTextFile(file).split("\n");
  const field = Math.max(
    0,
    lines.findIndex((line) => line.includes("commands")),
  );
  const index = lines.findIndex((line, number) => number >= field && line.includes(text));
  return new UserError(`${file}:${Math.max(field, index) + 1}: ${message}`);
}
