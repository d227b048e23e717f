// `command.cjs MODULE ARGUMENTS…` calls a command's module in a process of its own, for bash and for scripts.
import type { CommandContext } from "@tslit/core";
import { describeError, errorCode } from "@tslit/base";
import { CommandModule, describeThrown, LINGER_MS } from "./command-module.ts";

/** A shell's status for a program that could not run. */
const MISUSE_STATUS = 127;
const BROKEN_PIPE_STATUS = 141;

const [, , file = "", ...args] = process.argv;
const commandModule = new CommandModule(file);
let hasReturned = false;

process.stdout.on("error", (error) => process.exit(errorCode(error) === "EPIPE" ? BROKEN_PIPE_STATUS : 1));
process.on("uncaughtException", (error) => fail(describeThrown(error), 1));
process.once("beforeExit", () => {
  if (!hasReturned) fail(`${file}: the command waits for a promise that can never settle\n`, MISUSE_STATUS);
});

void commandModule.load().then(
  async (command) => {
    TSLIT_SAVE_CODE();
    commandModule.setArguments(args);
    const ending = commandModule.endingOf(await command(context()));
    hasReturned = true;
    if (ending.kind === "misuse") return fail(`${ending.message}\n`, MISUSE_STATUS);
    process.exitCode = ending.status;
    setTimeout(exitOnceWritten, LINGER_MS).unref();
  },
  (error: unknown) => fail(`cannot load the command: ${describeError(error)}\n`, MISUSE_STATUS),
);

function context(): CommandContext {
  const writer = (stream: NodeJS.WriteStream): CommandContext["stdout"] => ({
    write(data) {
      stream.write(typeof data === "string" ? data : Buffer.from(data));
      // An endless writer would never let the error event come.
      if (errorCode(stream.errored) === "EPIPE") process.exit(BROKEN_PIPE_STATUS);
    },
  });
  const stdin = { [Symbol.asyncIterator]: () => process.stdin.iterator({ destroyOnReturn: false }) };
  return {
    args,
    stdin,
    stdout: writer(process.stdout),
    stderr: writer(process.stderr),
    env: process.env,
    cwd: process.cwd(),
  };
}

function fail(message: string, status: number): void {
  hasReturned = true;
  process.stderr.write(message);
  process.exitCode = status;
  exitOnceWritten();
}

function exitOnceWritten(): void {
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}
