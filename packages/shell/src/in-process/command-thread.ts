import path from "node:path";
import { Worker } from "node:worker_threads";
import { describeError } from "@tslit/base";
import {
  killProcesses,
  resources,
  onOwnTime,
  readProcess,
  readProcFile,
  writeText,
  type StandardStreams,
} from "@tslit/process";
import type {
  CommandCall,
  CommandDone,
  CommandReply,
  CommandRequest,
  CommandThreadSetup,
  OutputPiece,
} from "./messages.ts";

const STOP_CHECK_MS = 20;
const KILLED = -9;
const ABORTED = -6;

/**
 * A worker's handle on the thread that holds one command's module. With a thread of its own the module can neither
 * block the shell nor touch its globals, and ending the thread ends whatever the module is doing.
 */
export class CommandThread {
  isBusy = false;
  hasEnded = false;
  private readonly setup: CommandThreadSetup;
  private readonly thread: Worker;
  private onReply: ((reply: CommandReply) => void) | undefined;
  private onEnd: ((status: number, message: string) => void) | undefined;

  constructor(
    readonly file: string,
    readonly generation: number,
  ) {
    const number = (): Int32Array => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    this.setup = { file, flow: { backlog: number(), isBroken: number() }, threadId: number() };
    this.thread = new Worker(path.join(TSLIT_DIST_DIRECTORY, "command-thread.cjs"), {
      workerData: this.setup,
      execArgv: [],
    });
    this.thread.on("message", (reply: CommandReply) => this.onReply?.(reply));
    this.thread.on("error", (error) => this.end(ABORTED, describeError(error)));
    this.thread.on("exit", (code) => this.end(code || 1, "its thread ended"));
    this.thread.unref();
    void onOwnTime(() => new Promise((resolve) => this.thread.once("online", resolve).once("exit", resolve)));
  }

  /** Rejects if a stream fails, as on a full disk. */
  async call(call: CommandCall, streams: StandardStreams): Promise<CommandDone> {
    this.isBusy = true;
    Atomics.store(this.setup.flow.isBroken, 0, 0);
    const stopCheck = setInterval(() => resources.isStopping && this.end(KILLED), STOP_CHECK_MS);
    try {
      const done = await this.converse(call, streams);
      if (!done.isReusable) this.end();
      return done;
    } catch (error) {
      this.end();
      throw error;
    } finally {
      clearInterval(stopCheck);
      this.onReply = this.onEnd = undefined;
      this.isBusy = false;
    }
  }

  /** Ends the thread and the programs that it has started. It may be waiting for one, and cannot end before that does. */
  end(status = KILLED, message = ""): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    const children = readProcFile(`self/task/${this.setup.threadId[0]}/children`).match(/\d+/g) ?? [];
    const known = children.flatMap((pid) => readProcess(Number(pid)) ?? []);
    void this.thread.terminate();
    killProcesses({ known });
    this.onEnd?.(status, message);
  }

  private converse(call: CommandCall, streams: StandardStreams): Promise<CommandDone> {
    return new Promise((resolve, reject) => {
      let written: Promise<unknown> = Promise.resolve();
      let isOver = false;
      const finish = (done: CommandDone): void => {
        isOver = true;
        written.then(() => resolve(done), reject);
      };
      const feed = (chunk: Uint8Array | undefined): void => {
        // A view would take the whole of its buffer along.
        if (!isOver) this.send({ kind: "input", chunk: chunk && new Uint8Array(chunk) });
      };
      this.onReply = (reply) => {
        if (reply.kind === "done") finish(reply);
        else if (reply.kind === "read") streams.stdin.read().then(feed, reject);
        else (written = written.then(() => this.write(reply.pieces, streams))).catch(reject);
      };
      this.onEnd = (status, message) => {
        if (message !== "") written = written.then(() => writeText(streams.stderr, `${call.name}: ${message}\n`));
        finish({ kind: "done", ending: { kind: "status", status }, isReusable: false, notes: [], files: [this.file] });
      };
      this.send(call);
    });
  }

  private async write(pieces: readonly OutputPiece[], streams: StandardStreams): Promise<void> {
    const { backlog, isBroken } = this.setup.flow;
    for (const { stream, data } of pieces) {
      const isRead = await streams[stream].write(typeof data === "string" ? Buffer.from(data) : data);
      if (!isRead) Atomics.store(isBroken, 0, 1);
    }
    Atomics.sub(backlog, 0, 1);
    Atomics.notify(backlog, 0);
  }

  private send(request: CommandRequest): void {
    this.thread.postMessage(request);
  }
}
