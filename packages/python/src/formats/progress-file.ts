import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { uniqueName } from "@tslit/base";
import type { Ending } from "../protocol/format-messages.ts";

/** No worker writes this far. python/tslit_progress_file.py has the same number. */
const CLOSED_BYTES = 1 << 18;
const contents = Buffer.allocUnsafeSlow(CLOSED_BYTES);

/**
 * A Python worker's progress through its orders, as the pool's `ProgressBuffer` is a thread's. The two processes share no memory,
 * so the worker appends each pass to this file, as a line of JSON. To close it is to make it longer, which needs no room
 * on the disk. The system puts that and an append in one order, and the worker goes on only if its line came first.
 */
export class ProgressFile {
  private constructor(
    /** The worker removes the name once it has opened the file. */
    readonly file: string,
    private readonly descriptor: number,
  ) {}

  /** Without one, a worker gets its tests one at a time. Windows does not promise that order. */
  static create(): ProgressFile | undefined {
    if (process.platform === "win32") return undefined;
    const file = path.resolve(os.tmpdir(), uniqueName("tslit-progress"));
    let progress: ProgressFile | undefined;
    try {
      progress = new ProgressFile(file, fs.openSync(file, "wx+", 0o600));
      // A limit on the size of files must not come to light when there is a worker to stop.
      progress.close();
      return progress;
    } catch {
      progress?.remove();
      return undefined;
    }
  }

  open(): void {
    fs.ftruncateSync(this.descriptor, 0);
  }

  /** Gives the results of the tests that have passed. The test after them is the last that the worker runs. */
  close(): Ending[] {
    fs.ftruncateSync(this.descriptor, CLOSED_BYTES);
    fs.readSync(this.descriptor, contents, 0, CLOSED_BYTES, 0);
    // A full disk may have cut the last line short.
    const lines = contents.toString("latin1", 0, contents.indexOf(0)).split("\n").slice(0, -1);
    return JSON.parse(`[${lines.join()}]`) as Ending[];
  }

  remove(): void {
    fs.closeSync(this.descriptor);
    fs.rmSync(this.file, { force: true });
  }
}
