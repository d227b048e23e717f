import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { describeError, formatStatus } from "@tslit/base";
import type { Failed, Reply } from "../protocol/config-messages.ts";

// Reads our modules from the first line of stdin. The working directory must not shadow Python's own modules.
// Until that line comes, it imports what lit will need. Imports make no garbage to speak of.
const BOOTSTRAP = `import gc, sys
gc.disable()
sys.path = [folder for folder in sys.path if folder]
import json, contextlib, copy, fnmatch, math, numbers, platform, shlex, subprocess, typing
start = json.loads(sys.stdin.buffer.readline().decode() or sys.exit())
imports = sys.modules["tslit_imports"] = type(sys)("tslit_imports")
exec(compile(start["modules"]["tslit_imports"], "<tslit_imports>", "exec"), vars(imports))
sys.meta_path.insert(0, imports.OwnModules(start["modules"], start.get("cache")))
import tslit_main
tslit_main.main(start)`;

/** The watchdog ends them after this long too. */
const EXIT_HANDLERS_MS = 5000;
const LAST_MESSAGE = '{"type": "closed"}';

export const INTERPRETER_ARGUMENTS = ["-X", "utf8", "-c", BOOTSTRAP];

/** A running interpreter, spoken to in lines of JSON. It does not keep Node alive between requests. */
export class PythonProcess {
  private readonly child: ChildProcess;
  private readonly messages: string[] = [];
  private unfinishedLine = "";
  private ending: string | undefined;
  private wake = (): void => {};
  private onEnd: (() => void) | undefined;

  constructor(interpreter: string, env: NodeJS.ProcessEnv) {
    const { spawn } = process.getBuiltinModule("node:child_process");
    this.child = spawn(interpreter, INTERPRETER_ARGUMENTS, {
      env,
      // The fourth is the lifeline, by which Python's watchdog learns that we have gone.
      stdio: ["pipe", "pipe", "inherit", "pipe"],
      // A group of its own, for the watchdog to end and for Ctrl-C to miss. On Windows it is the other children that end with us.
      detached: process.platform !== "win32",
    });
    this.child.stdout!.setEncoding("latin1").on("data", (text: string) => this.accept(text));
    for (const stream of this.child.stdio) (stream as Socket | null)?.on("error", () => {}).unref();
    this.child.on("error", (error) => this.end(`could not be started: ${describeError(error)}`));
    this.child.on("exit", (status, signal) => {
      // Its last message may not have been read yet.
      setImmediate(() => this.end(signal ? `was ended by ${signal}` : `exited with status ${formatStatus(status!)}`));
    });
    this.child.unref();
  }

  send(message: object): void {
    this.child.stdin!.write(`${JSON.stringify(message)}\n`);
  }

  async receive<Message = Reply>(): Promise<Message | Failed> {
    this.child.ref();
    while (this.messages.length === 0 && this.ending === undefined)
      await new Promise<void>((wake) => (this.wake = wake));
    this.child.unref();
    const line = this.messages.shift();
    return line === undefined ? { type: "failed", message: `Python ${this.ending}` } : (JSON.parse(line) as Message);
  }

  get hasEnded(): boolean {
    return this.ending !== undefined;
  }

  /** Waits for Python to end its workers and run the configs' exit handlers. */
  async finish(): Promise<void> {
    const { stdio, stdout } = this.child;
    for (const stream of stdio) if (stream !== stdout) stream?.destroy();
    const timer = setTimeout(() => this.end("did not end in time"), EXIT_HANDLERS_MS);
    if (!this.hasEnded) await new Promise<void>((resolve) => (this.onEnd = resolve));
    clearTimeout(timer);
    this.close();
  }

  close(): void {
    for (const stream of this.child.stdio) stream?.destroy();
  }

  private accept(text: string): void {
    this.unfinishedLine += text;
    if (!text.includes("\n")) return;
    const lines = this.unfinishedLine.split("\n");
    this.unfinishedLine = lines.pop()!;
    for (const line of lines) {
      if (line === LAST_MESSAGE) this.end("has ended");
      // A wrapper script or a sitecustomize module can print before our code has moved stdout aside.
      else if (/"type": "\w+"\}$/.test(line)) this.messages.push(line);
    }
    this.wake();
  }

  private end(how: string): void {
    this.ending ??= how;
    this.onEnd?.();
    this.wake();
  }
}
