import path from "node:path";
import { inspect } from "node:util";
import { ModuleLoader, type Command } from "@tslit/core";
import { cacheDirectory, UserError } from "@tslit/base";
import type { CommandEnding } from "@tslit/shell";

/** How long a command's timers and requests may go on after it has returned. */
export const LINGER_MS = 500;

const PUBLIC_MODULE = path.join(TSLIT_DIST_DIRECTORY, "index.cjs");
/** Always the same array, since a module may keep it as it loads. */
const { argv } = process;

/** A command's module, whether it is called on a thread or as a program. */
export class CommandModule {
  private readonly loader = new ModuleLoader(publicModule());

  constructor(readonly file: string) {
    // Now, since the environment is about to be a test's.
    cacheDirectory();
  }

  get files(): readonly string[] {
    return this.loader.files;
  }

  /** Gives `process.argv` the words of a call. */
  setArguments(args: readonly string[]): void {
    setArgv([this.file, ...args]);
  }

  /** Rejects with a UserError. */
  async load(): Promise<Command> {
    // A script that found its own name there would take itself for the program, and run once more than it is called.
    setArgv([PUBLIC_MODULE]);
    const command = await this.loader.loadDefault(this.file);
    if (typeof command === "function") return command as Command;
    const example = 'export default ({ stdout }) => stdout.write("hello\\n");';
    throw new UserError(`${this.file}: the default export of a command must be a function, as in: ${example}`);
  }

  /** What the command's result means. With none, it is `process.exitCode` that counts. */
  endingOf(result: unknown): CommandEnding {
    const status = result === undefined ? Number(process.exitCode ?? 0) : result;
    if (typeof status === "number" && Number.isInteger(status) && status >= 0 && status <= 255) {
      return { kind: "status", status };
    }
    const given = inspect(status, { depth: 0, breakLength: Infinity, maxStringLength: 80 });
    const message = `${this.file}: a command must return an exit status from 0 to 255, or nothing, but it gave ${given}`;
    return { kind: "misuse", message };
  }
}

/** As Node would print it, less the frames that are tslit's. */
export function describeThrown(error: unknown): string {
  const isOurs = (line: string): boolean => /^\s+at /.test(line) && line.includes(TSLIT_DIST_DIRECTORY + path.sep);
  const lines = (typeof error === "string" ? error : inspect(error)).split("\n");
  return `${lines.flatMap((line) => (!isOurs(line) ? [line] : line.endsWith(" {") ? ["{"] : [])).join("\n")}\n`;
}

function setArgv(words: readonly string[]): void {
  argv.length = 0;
  for (const word of [process.execPath, ...words]) argv.push(word);
  process.argv = argv;
}

/** Few commands import values from "tslit", so it is loaded on first use. */
function publicModule(): object {
  const load = (): object =>
    process.getBuiltinModule("node:module").createRequire(PUBLIC_MODULE)(PUBLIC_MODULE) as object;
  return new Proxy({}, { get: (_, name) => Reflect.get(load(), name), has: (_, name) => name in load() });
}
