import type { Child } from "@tslit/process";

type Pipe = NonNullable<Child["stdout"]>;

/** One call's part of a host's output: up to the end mark, or to the end of the pipe if the host exits. */
export class CallOutput implements Pipe {
  /** The line after the mark. It never settles if there is none. */
  readonly reply: Promise<string>;
  private settle!: (line: string) => void;
  private hasReply = false;
  /** What has been read of the mark and its line, or of what may be the mark. */
  private held: Buffer = Buffer.alloc(0);

  constructor(
    private readonly pipe: Pipe,
    private readonly endMark: Buffer,
    private readonly onClose: () => void,
  ) {
    this.reply = new Promise((settle) => (this.settle = settle));
  }

  get hasHungUp(): boolean {
    return this.hasReply || this.pipe.hasHungUp;
  }

  get wasAbandoned(): boolean {
    return this.pipe.wasAbandoned;
  }

  async read(): Promise<Uint8Array | undefined> {
    while (!this.hasReply) {
      const markedLineEnd = this.held.indexOf("\n", this.endMark.length);
      if (markedLineEnd >= 0) {
        this.hasReply = true;
        this.settle(this.held.toString("utf8", this.endMark.length, markedLineEnd));
        break;
      }
      const chunk = await this.pipe.read();
      const bytes = chunk ? Buffer.concat([this.held, chunk]) : this.held;
      const end = chunk ? this.startOfMark(bytes) : bytes.length;
      this.held = bytes.subarray(end);
      if (end > 0) return bytes.subarray(0, end);
      if (chunk === undefined) break;
    }
    return undefined;
  }

  stopWaiting(): void {
    if (!this.hasReply) this.pipe.stopWaiting();
  }

  /** The pipe stays open only for a host that has ended the call and waits for another. */
  close(): void {
    if (this.hasReply) return;
    this.pipe.close();
    this.onClose();
  }

  /** Of a whole mark, or of the part of one that ends the bytes. Its first byte occurs in it only once. */
  private startOfMark(bytes: Buffer): number {
    const whole = bytes.indexOf(this.endMark);
    if (whole >= 0) return whole;
    const start = bytes.lastIndexOf(this.endMark[0]!);
    return start >= 0 && bytes.subarray(start).equals(this.endMark.subarray(0, bytes.length - start))
      ? start
      : bytes.length;
  }
}
