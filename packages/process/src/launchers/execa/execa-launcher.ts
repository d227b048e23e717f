import { closeDescriptor } from "../../io/files.ts";
import { onOwnTime } from "../../worker/own-time.ts";
import { resources } from "../../worker/worker-resources.ts";
import { startWatchdog } from "../../watchdog/start-watchdog.ts";
import type { Child, Launcher, LaunchRequest } from "../launcher.ts";
import { signalGroup } from "../../system/process-group.ts";
import { assertIsProgram } from "../../programs/program-format.ts";
import { pipeToKnowBy } from "../../tracking/tags.ts";
import { HAS_PROC } from "../../system/process-table.ts";
import { throughShell } from "../../programs/through-shell.ts";
import { StreamReader, streamReaderOf, StreamWriter, streamWriterOf } from "./node-streams.ts";
import { startOnThread } from "./parents.ts";
import { RealPipes, type PipeEnds } from "./real-pipes.ts";
import { exitOf, startChild, type ChildSpec, type Execa } from "./start-child.ts";

export async function createExecaLauncher(): Promise<Launcher> {
  startWatchdog();
  resources.shareWithWatchdog();
  return new ExecaLauncher();
}

class ExecaLauncher implements Launcher {
  private readonly realPipes = new RealPipes();
  private library: Promise<{ readonly execa: Execa }> | undefined;

  async launch(request: LaunchRequest): Promise<Child | undefined> {
    const pipes: (PipeEnds | undefined)[] = [];
    for (const wanted of [request.stdin, request.stdout, request.stderr]) {
      pipes.push(wanted === "pipe" ? await this.realPipes.take() : undefined);
    }
    const [input, output, errors] = pipes;
    const stdin = input && this.writePipe(input.write);
    const [stdout, stderr] = [output, errors].map((pipe) => pipe && this.readPipe(pipe.read));
    const theirs = [input?.read, output?.write, errors?.write];
    let child: Child | undefined;
    try {
      child = await this.start(request, theirs);
    } finally {
      for (const descriptor of theirs) if (descriptor !== undefined) closeDescriptor(descriptor);
      if (child === undefined) for (const end of [stdin, stdout, stderr]) end?.close();
    }
    return (
      child && { ...child, stdin: stdin ?? child.stdin, stdout: stdout ?? child.stdout, stderr: stderr ?? child.stderr }
    );
  }

  readPipe(descriptor: number): StreamReader {
    return streamReaderOf(descriptor);
  }

  writePipe(descriptor: number): StreamWriter {
    return streamWriterOf(descriptor);
  }

  hasMembers(group: number): boolean {
    return process.platform !== "win32" && signalGroup(group, 0);
  }

  /** Node cannot wait for a child that it has lost. It stays a zombie until tslit exits. */
  reap(): void {}

  /** Where there is no real pipe, Node makes a stream of its own kind. */
  private async start(request: LaunchRequest, realEnds: readonly (number | undefined)[]): Promise<Child | undefined> {
    const stdin = realEnds[0] ?? (request.stdin === "empty" ? "ignore" : request.stdin);
    const stdout = realEnds[1] ?? request.stdout;
    const stderr = realEnds[2] ?? (request.stderr === "stdout" ? stdout : request.stderr);
    const isMerged = request.stderr === "stdout" && stdout === "pipe";
    // Two streams lose the order of what is written to them, so a shell makes them one where it can.
    const { executable, argv, cwd, env } =
      isMerged && process.platform !== "win32" ? throughShell(request, ["exec 2>&1"]) : request;
    const spec = { executable, argv, cwd, env, stdio: [stdin, stdout, stderr] } satisfies ChildSpec;
    assertIsProgram(request.executable, cwd);
    if (HAS_PROC && !spec.stdio.includes("pipe")) {
      const child = await startOnThread(spec, pipeToKnowBy(env, realEnds[2] ?? realEnds[1]));
      return child && { ...child, stdin: undefined, stdout: undefined, stderr: undefined };
    }
    const { execa } = await (this.library ??= onOwnTime(() => import("execa")));
    const subprocess = resources.admit(() => startChild(execa, spec));
    if (subprocess === undefined) return undefined;
    if (subprocess.pid === undefined) throw (await subprocess).cause;
    const outputs = isMerged ? [[subprocess.stdout, subprocess.stderr]] : [[subprocess.stdout], [subprocess.stderr]];
    const [output, errors] = outputs.map((streams) => (streams[0] ? new StreamReader(streams) : undefined));
    return {
      pid: subprocess.pid,
      stdin: subprocess.stdin ? new StreamWriter(subprocess.stdin) : undefined,
      stdout: output,
      stderr: errors,
      exit: exitOf(subprocess),
    };
  }
}
