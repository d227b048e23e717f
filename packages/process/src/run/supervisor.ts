import { errorCode, sleep } from "@tslit/base";
import { copy, EMPTY_SOURCE, type Sink, type StandardStreams } from "../io/streams.ts";
import { resources } from "../worker/worker-resources.ts";
import { LaunchError, type Launch } from "../programs/launch.ts";
import type { Child, Launcher, LaunchRequest, OutputPipe } from "../launchers/launcher.ts";
import { loadLauncher } from "../launchers/load-launcher.ts";
import { terminalLauncher } from "../launchers/terminal/launch-on-terminal.ts";
import { countLaunch } from "../warm/frequent-launches.ts";
import type { FrequentLaunch } from "../warm/plan.ts";
import { ProcessCleanup } from "./process-cleanup.ts";
import type { UsageMeter } from "./usage-meter.ts";

/** How long a program's output may stay open after it has exited, if that output only goes to a log. */
const LINGER_MS = 500;
const BUSY_RETRIES = 200;
const BUSY_RETRY_MS = 5;
const KILLED = -9;

/** Runs the programs of one task, and sees to it that nothing they start outlives the task. */
export class Supervisor {
  readonly notes: string[] = [];
  private readonly cleanup = new ProcessCleanup();
  readonly frequentLaunches: FrequentLaunch[] = [];

  constructor(
    private readonly meter?: UsageMeter,
    private readonly warm?: Launcher,
  ) {}

  /** Gives the exit status, which is negative for a signal. `isAlone` says that no other program runs beside it. */
  async run(
    launch: Launch & { readonly launcher?: Pick<Launcher, "launch" | "hasMembers"> },
    { stdin, stdout, stderr }: StandardStreams,
    isAlone: boolean,
    onStart?: (pid: number) => void,
  ): Promise<number> {
    const launcher = launch.launcher ?? this.warm ?? (await loadLauncher());
    const frequent = this.warm || launch.launcher || launch.terminal ? undefined : countLaunch(launch);
    if (frequent) this.frequentLaunches.push(frequent);
    const input = stdin === EMPTY_SOURCE ? "empty" : (stdin.descriptor ?? "pipe");
    const { terminal } = launch;
    const starter = terminal ? await terminalLauncher(terminal) : launcher;
    const child = await start(starter, {
      executable: launch.executable,
      argv: launch.argv,
      cwd: launch.cwd,
      env: launch.env,
      mayBlock: isAlone && !this.cleanup.needsTimers && this.meter === undefined,
      stdin: input,
      input: stdin.bytes,
      stdout: stdout.descriptor ?? "pipe",
      stderr: stderr === stdout ? "stdout" : (stderr.descriptor ?? "pipe"),
    });
    if (child === undefined) return KILLED;
    this.cleanup.noteLaunch(child.pid, launch);
    onStart?.(child.pid);
    const feeding = child.stdin && copy(stdin, child.stdin).finally(() => child.stdin!.close());
    const draining = Promise.all([forward(child.stdout, stdout), forward(child.stderr, stderr)]);
    const { status } = await (this.meter?.measure(child) ?? child.exit);
    if (launcher.hasMembers(child.pid)) this.cleanup.keepGroup(child.pid);
    else resources.groups.delete(child.pid);
    const mayLinger = child.stdout?.hasHungUp === false || child.stderr?.hasHungUp === false;
    await (mayLinger ? this.drain(child, { stdin, stdout, stderr }, draining, launch.argv[0]!) : draining);
    if (feeding) {
      stdin.close();
      child.stdin!.close();
      await feeding;
    }
    return status;
  }

  /** Source to put at the start of a bash script, by which all that it starts can be known. It has no line end. */
  tagForBash(): string {
    return this.cleanup.tagForBash();
  }

  /** Kills what is left. A task that was stopped has sent it SIGTERM, so it first gets its time to end. */
  finish(): Promise<void> {
    return this.cleanup.end();
  }

  /** Neither pipe is given up while one has a reader, since SIGPIPE from the other would end the writer. */
  private async drain(
    { stdout, stderr }: Child,
    sinks: StandardStreams,
    draining: Promise<unknown>,
    name: string,
  ): Promise<void> {
    const isAwaited = (pipe: OutputPipe | undefined, sink: Sink): boolean =>
      pipe?.hasHungUp === false && sink.hasReader?.() === true;
    const timer = setInterval(() => {
      if (!resources.isStopping && (isAwaited(stdout, sinks.stdout) || isAwaited(stderr, sinks.stderr))) return;
      clearInterval(timer);
      for (const pipe of [stdout, stderr]) pipe?.stopWaiting();
    }, LINGER_MS);
    await draining;
    clearInterval(timer);
    if ((stdout?.wasAbandoned || stderr?.wasAbandoned) && !resources.isStopping) {
      this.cleanup.suspectOrphans();
      this.notes.push(`'${name}' left a background process that holds its output open; tslit did not wait for it`);
    }
  }
}

/**
 * A program that this thread has just written is "busy" for as long as a child that another thread is launching
 * holds a copy of the descriptor, which is until that child's exec.
 */
async function start(launcher: Pick<Launcher, "launch">, request: LaunchRequest): Promise<Child | undefined> {
  if (hasNul(request)) throw new LaunchError("", { cause: new Error("an argument or a variable has a NUL in it") });
  for (let retries = 0; ; retries++) {
    try {
      return await launcher.launch(request);
    } catch (cause) {
      if (errorCode(cause) !== "ETXTBSY" || retries === BUSY_RETRIES) throw new LaunchError("", { cause });
      await sleep(BUSY_RETRY_MS);
    }
  }
}

/** C would take it for the end of the string. */
function hasNul({ argv, env, cwd }: LaunchRequest): boolean {
  for (const name in env) if (name.includes("\0") || env[name]!.includes("\0")) return true;
  return cwd.includes("\0") || argv.some((argument) => argument.includes("\0"));
}

async function forward(pipe: OutputPipe | undefined, sink: Sink): Promise<void> {
  if (pipe === undefined) return;
  await copy(pipe, sink);
  pipe.close();
}
