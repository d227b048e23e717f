import type { Sink } from "./streams.ts";

const DEFAULT_LIMIT_BYTES = 1 << 20;

/** Keeps the head and the tail of a stream, within a limit. */
export class Capture implements Sink {
  private readonly halfBytes: number;
  private readonly head: Buffer[] = [];
  /** A ring, made when the head is full. */
  private tail: Buffer | undefined;
  private totalBytes = 0;

  constructor(limitBytes = DEFAULT_LIMIT_BYTES) {
    this.halfBytes = Math.max(1, Math.ceil(limitBytes / 2));
  }

  async write(chunk: Uint8Array): Promise<boolean> {
    const forHead = Math.min(chunk.length, Math.max(0, this.halfBytes - this.totalBytes));
    if (forHead > 0) this.head.push(Buffer.from(chunk.subarray(0, forHead)));
    this.totalBytes += forHead;
    for (let start = forHead; start < chunk.length;) {
      this.tail ??= Buffer.allocUnsafe(this.halfBytes);
      const offset = this.totalBytes % this.halfBytes;
      const piece = chunk.subarray(start, start + this.halfBytes - offset);
      this.tail.set(piece, offset);
      start += piece.length;
      this.totalBytes += piece.length;
    }
    return true;
  }

  text(): string {
    const { head, tail, halfBytes, totalBytes } = this;
    if (tail === undefined) return head.length <= 1 ? (head[0]?.toString() ?? "") : Buffer.concat(head).toString();
    const cutBytes = totalBytes - 2 * halfBytes;
    if (cutBytes <= 0) return Buffer.concat([...head, tail], totalBytes).toString();
    const oldest = totalBytes % halfBytes;
    const notice = Buffer.from(`\n[... ${cutBytes} bytes of output were cut here ...]\n`);
    return Buffer.concat([...head, notice, tail.subarray(oldest), tail.subarray(0, oldest)]).toString();
  }
}
