import type { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import type { ClosableSink } from "../../io/streams.ts";
import { resources } from "../../worker/worker-resources.ts";
import { MAX_PIPE_BYTES, type OutputPipe } from "../launcher.ts";

/** How many turns of the event loop Node may take to read a pipe and then to report that it is closed. */
const TURNS_TO_READ = 3;

/** Reads one or more streams as one, in the order in which their data comes. */
export class StreamReader implements OutputPipe {
  wasAbandoned = false;
  private readonly open: Set<Readable>;
  private wake: (() => void) | undefined;
  /** Set by `stopWaiting`. */
  private remainingBytes: number | undefined;

  constructor(streams: readonly Readable[]) {
    this.open = new Set(streams);
    for (const stream of streams) {
      const end = (): void => {
        this.open.delete(stream);
        this.wake?.();
      };
      stream.on("readable", () => this.wake?.());
      stream.on("close", end).on("error", end);
    }
  }

  get hasHungUp(): boolean {
    return this.open.size === 0;
  }

  async read(): Promise<Uint8Array | undefined> {
    while (this.open.size > 0 && !this.wasAbandoned) {
      for (const stream of this.open) {
        const chunk = stream.read() as Buffer | null;
        if (chunk === null) continue;
        if (this.remainingBytes !== undefined) this.wasAbandoned = (this.remainingBytes -= chunk.length) < 0;
        return chunk;
      }
      this.wasAbandoned = !(await this.waitForEvent());
    }
    return undefined;
  }

  stopWaiting(): void {
    this.remainingBytes = MAX_PIPE_BYTES;
    this.wake?.();
  }

  close(): void {
    for (const stream of this.open) stream.destroy();
    this.open.clear();
    this.wake?.();
  }

  /** After `stopWaiting`, false if nothing was there to come. */
  private waitForEvent(): Promise<boolean> {
    return new Promise((resolve) => {
      this.wake = () => resolve(true);
      if (this.remainingBytes !== undefined) void afterTurns(TURNS_TO_READ).then(() => resolve(false));
    });
  }
}

export class StreamWriter implements ClosableSink {
  constructor(private readonly stream: Writable) {
    // The write that failed reports it.
    stream.on("error", () => {});
  }

  write(chunk: Uint8Array): Promise<boolean> {
    return new Promise((resolve) => this.stream.write(chunk, (error) => resolve(!error && !this.stream.destroyed)));
  }

  close(): void {
    this.stream.destroy();
  }
}

export function streamReaderOf(descriptor: number): StreamReader {
  return new StreamReader([adopt(descriptor, "read")]);
}

export function streamWriterOf(descriptor: number): StreamWriter {
  return new StreamWriter(adopt(descriptor, "write"));
}

/** From here on Node closes the descriptor, even if the thread dies. */
function adopt(descriptor: number, use: "read" | "write"): Socket {
  resources.descriptors.delete(descriptor);
  const { Socket } = process.getBuiltinModule("node:net");
  return new Socket({ fd: descriptor, readable: use === "read", writable: use === "write" });
}

async function afterTurns(count: number): Promise<void> {
  for (let turn = 0; turn < count; turn++) await new Promise((resolve) => setImmediate(resolve));
}
