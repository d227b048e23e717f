import { UserError } from "@tslit/base";
import { LIT_VERSION } from "@tslit/reports";
import type { Command, Invocation } from "./commands/command.ts";
import { debugCommand } from "./commands/debug.ts";
import { initCommand } from "./commands/init.ts";
import { lintCommand } from "./commands/lint.ts";
import { lspCommand } from "./commands/lsp.ts";
import { runCommand } from "./commands/run.ts";
import { DESCRIPTIONS, showCommand } from "./commands/show.ts";
import { watchCommand } from "./commands/watch.ts";
import { EXIT_STATUS } from "./exit-status.ts";
import { complete, helpText } from "./options/help.ts";
import { parseCommandLine } from "./options/parse.ts";
import type { Terminal } from "./process/terminal.ts";

/** The first whose option was given is the one that runs. With none, the tests do. */
const COMMANDS: readonly (readonly [option: string, Command])[] = [
  ["help", ({ terminal }) => print(terminal, helpText(terminal.stdout.columns))],
  [
    "version",
    ({ terminal }) => print(terminal, `tslit ${TSLIT_VERSION} (compatible with lit ${LIT_VERSION.join(".")})`),
  ],
  ["completion", () => complete([]).then(() => EXIT_STATUS.success)],
  ["init", initCommand],
  ...Object.keys(DESCRIPTIONS).map((option) => [option, showCommand] as const),
  ["lint", lintCommand],
  ["lsp", lspCommand],
  ["debugger", debugCommand],
  ["watch", watchCommand],
];

/** Returns the exit status. */
export async function main(args: readonly string[], env: NodeJS.ProcessEnv, terminal: Terminal): Promise<number> {
  try {
    // The completion script passes on a command line that is only half typed.
    if (args[0] === "--get-yargs-completions") return await complete(args).then(() => EXIT_STATUS.success);
    const invocation: Invocation = { ...parseCommandLine(args, env), env, terminal };
    const command = COMMANDS.find(([option]) => option in invocation.values)?.[1] ?? runCommand;
    return await command(invocation);
  } catch (error) {
    const message =
      error instanceof UserError
        ? error.message
        : `internal error; please report it: ${(error as Error)?.stack ?? error}`;
    terminal.stderr.write(`tslit: error: ${message}\n`);
    return EXIT_STATUS.error;
  }
}

async function print(terminal: Terminal, text: string | Promise<string>): Promise<number> {
  terminal.stdout.write(`${await text}\n`);
  return EXIT_STATUS.success;
}
