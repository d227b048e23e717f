import { describeError, errorCode } from "@tslit/files";
import type { TextStream } from "@tslit/reporters";

export type OutputFailure = { readonly kind: "closed" } | { readonly kind: "error"; readonly message: string };

/** The process's stdout and stderr, and whether writing to them has failed. */
export class Terminal {
  readonly stdout: TextStream = process.stdout;
  readonly stderr: TextStream = process.stderr;
  failure: OutputFailure | undefined;
  /** Called on the first failure. */
  onFailure: ((failure: OutputFailure) => void) | undefined;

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
