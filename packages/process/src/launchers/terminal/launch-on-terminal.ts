import { describeError, UserError } from "@tslit/base";
import { closeDescriptor } from "../../io/files.ts";
import type { TerminalOptions } from "../../programs/launch.ts";
import type { Child, Launcher, LaunchRequest } from "../launcher.ts";
import { loadLauncher } from "../load-launcher.ts";
import { PipeReader } from "../posix/pipes.ts";
import { PosixLauncher } from "../posix/posix-launcher.ts";
import { openPseudoTerminal } from "./pseudo-terminal.ts";
import { Typist } from "./typist.ts";

/** The caller's TERM would make the output depend on who runs the test. */
const TERM = "xterm-256color";

/** Gives what starts a program with a new terminal for all three of its streams. */
export async function terminalLauncher(options: TerminalOptions): Promise<Pick<Launcher, "launch">> {
  if (process.platform !== "linux") throw unavailable("it works only on Linux");
  const launcher = await loadLauncher();
  if (launcher instanceof PosixLauncher) return { launch: (request) => launch(launcher, request, options) };
  const isChosen = process.env.TSLIT_LAUNCHER === "execa";
  throw unavailable(
    isChosen ? "TSLIT_LAUNCHER=execa is set; unset it" : "the optional package koffi did not load; install it",
  );
}

async function launch(
  launcher: PosixLauncher,
  request: LaunchRequest,
  options: TerminalOptions,
): Promise<Child | undefined> {
  const { libc, poller } = launcher;
  const terminal = await openPseudoTerminal(libc, options).catch((error: unknown) => {
    throw unavailable(`/dev/ptmx: ${describeError(error)}`);
  });
  const { master, slave } = terminal;
  const streams = { stdin: slave, stdout: slave, stderr: slave, mayBlock: false };
  let child: Child | undefined;
  try {
    child = await launcher.launch({ ...request, ...streams, env: { ...request.env, TERM } }, terminal.spawn);
  } finally {
    if (child === undefined) [master, slave].forEach(closeDescriptor);
  }
  if (child === undefined) return undefined;
  const typist = new Typist(terminal, poller, { pid: child.pid, atMs: performance.now() }, options.prompts);
  const screen = new (class extends PipeReader {
    // A terminal gives a few kilobytes at a time, however much it holds.
    protected override readonly fullReadBytes = 0;

    override async read(): Promise<Uint8Array | undefined> {
      const chunk = await super.read();
      if (chunk) typist.see(chunk);
      return chunk;
    }

    override close(): void {
      typist.stop();
      super.close();
    }
  })(master, libc, poller);
  const exit = child.exit.finally(() => {
    typist.stop();
    closeDescriptor(slave);
  });
  return { pid: child.pid, stdin: typist, stdout: screen, stderr: undefined, exit };
}

function unavailable(reason: string): UserError {
  return new UserError(`cannot make a terminal: ${reason}`);
}
