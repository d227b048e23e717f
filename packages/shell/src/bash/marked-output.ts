import type { Sink } from "@tslit/process";
import { LineRecorder } from "../log/line-recorder.ts";
import type { LineRecord } from "../script.ts";

export const STATUS_DIGITS = 3;

/** The output of a shell that prints a marker and a status after each line. It is cut there. */
export class MarkedOutput implements Sink {
  private readonly recorder = new LineRecorder();
  readonly hasReader = this.recorder.hasReader;
  /** The end of the output so far, which may be the start of a marker. */
  private held = Buffer.alloc(0);

  constructor(readonly marker: string) {}

  async write(chunk: Uint8Array): Promise<boolean> {
    const length = this.marker.length + STATUS_DIGITS;
    let rest = Buffer.concat([this.held, chunk]);
    for (let at = rest.indexOf(this.marker); at >= 0 && at + length <= rest.length; at = rest.indexOf(this.marker)) {
      await this.recorder.write(rest.subarray(0, at));
      this.recorder.endLine(Number(rest.toString("latin1", at + this.marker.length, at + length)));
      rest = rest.subarray(at + length);
    }
    this.held = rest.subarray(-length);
    return this.recorder.write(rest.subarray(0, -length));
  }

  /** The line that is running, and the end of its output. */
  soFar(): { index: number; output: Uint8Array } {
    const records = this.recorder.records(Infinity);
    const { head, tail } = records.at(-1)!;
    return { index: records.length - 1, output: Buffer.concat([tail ?? head, this.held]) };
  }

  /** To be called once the shell has ended. The last record has no status if its marker never came. */
  async finish(lineCount: number): Promise<LineRecord[]> {
    await this.recorder.write(this.held);
    const records = this.recorder.records(lineCount);
    const [last, late] = [records[lineCount - 1], records[lineCount]];
    if (!last || !late) return records.slice(0, lineCount);
    // As in cram, what comes after the last marker counts as the last line's.
    const output = last.tail ? {} : { head: Buffer.concat([last.head, late.head]), tail: late.tail };
    return [...records.slice(0, lineCount - 1), { ...last, ...output }];
  }
}
