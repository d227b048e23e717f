import { Capture, type Sink } from "@tslit/process";
import { RECORDED_STDOUT_BYTES, type LineRecord } from "../script.ts";

/** For `record.lines`. It stands where a terminal would, and takes both streams of every command. */
export class LineRecorder implements Sink {
  private readonly finished: LineRecord[] = [];
  private output = new Capture(RECORDED_STDOUT_BYTES);
  private errors: Capture | undefined;

  /** What it records is checked, so it wants all of it, however late. */
  constructor(readonly hasReader = (): boolean => true) {}

  /** Where the line's commands send their standard error. */
  get stderr(): Sink {
    return this.errors ?? this;
  }

  write(chunk: Uint8Array): Promise<boolean> {
    return this.output.write(chunk);
  }

  /** Until the end of the line. */
  splitStreams(): void {
    this.errors = Object.assign(new Capture(RECORDED_STDOUT_BYTES), { hasReader: this.hasReader });
  }

  /** Adds the output of a background job. The byte between its head and its tail keeps it too long to pass for whole. */
  takeOver(job: LineRecorder): void {
    const { head, tail } = job.output.bytes();
    for (const chunk of tail ? [head, Buffer.of(0), tail] : [head]) void this.write(chunk);
  }

  endLine(status: number): void {
    this.finished.push({ status, ...this.open() });
    this.output = new Capture(RECORDED_STDOUT_BYTES);
    this.errors = undefined;
  }

  /** A record past the last line holds the output of the jobs that nothing waited for. */
  records(lineCount: number): LineRecord[] {
    const rest = this.open();
    return this.finished.length < lineCount || rest.head.length > 0 ? [...this.finished, rest] : [...this.finished];
  }

  private open(): LineRecord {
    return { ...this.output.bytes(), ...(this.errors && { stderr: this.errors.bytes() }) };
  }
}
