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
    if (tail === undefined && head.length <= 1) return head[0]?.toString() ?? "";
    const kept = this.bytes();
    if (kept.tail === undefined) return kept.head.toString();
    return `${kept.head}\n[... ${totalBytes - 2 * halfBytes} bytes of output were cut here ...]\n${kept.tail}`;
  }

  /** There is a `tail` only if something was cut. */
  bytes(): { head: Buffer; tail?: Buffer } {
    const { head, tail, halfBytes, totalBytes } = this;
    if (tail === undefined) return { head: Buffer.concat(head) };
    if (totalBytes <= 2 * halfBytes) return { head: Buffer.concat([...head, tail], totalBytes) };
    const oldest = totalBytes % halfBytes;
    return { head: Buffer.concat(head), tail: Buffer.concat([tail.subarray(oldest), tail.subarray(0, oldest)]) };
  }
}
