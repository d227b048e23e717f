import fs from "node:fs";
import { describeError, errorCode } from "@tslit/base";
import type { TextStream } from "@tslit/reports";

export type OutputFailure = { readonly kind: "closed" } | { readonly kind: "error"; readonly message: string };

/** The process's stdout and stderr, and whether writing to them has failed. */
export class Terminal {
  readonly stdout: TextStream = process.stdout;
  readonly stderr: TextStream = {
    isTTY: process.stderr.isTTY,
    write: (text) => (this.#errorStream ??= shareOnePipe() ? process.stdout : process.stderr).write(text),
  };
  failure: OutputFailure | undefined;
  /** Called on the first failure. */
  onFailure: ((failure: OutputFailure) => void) | undefined;
  #errorStream: TextStream | undefined;

  constructor() {
    for (const stream of [process.stdout, process.stderr]) stream.on("error", (error) => this.#fail(error));
  }

  /** Waits until all that was written has left the process, or cannot. */
  async flush(): Promise<void> {
    for (const stream of [process.stdout, process.stderr]) {
      const error = await new Promise((resolve) => stream.write("", resolve));
      if (error) this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    if (this.failure) return;
    // EIO is a terminal that has hung up.
    const isClosed = ["EPIPE", "EIO", "ECONNRESET"].includes(errorCode(error) ?? "");
    this.failure = isClosed
      ? { kind: "closed" }
      : { kind: "error", message: `cannot write the output: ${describeError(error)}` };
    this.onFailure?.(this.failure);
  }
}

/** As after `2>&1 |`. Each stream queues what a full pipe refuses, so the text stays in order only if one carries it all. */
function shareOnePipe(): boolean {
  if (process.platform === "win32") return false;
  const [out, error] = [fs.fstatSync(1, { bigint: true }), fs.fstatSync(2, { bigint: true })];
  return (out.isFIFO() || out.isSocket()) && out.ino !== 0n && out.ino === error.ino && out.dev === error.dev;
}
