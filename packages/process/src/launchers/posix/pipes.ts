import { constants } from "node:os";
import { closeDescriptor } from "../../io/files.ts";
import { CHUNK_BYTES, type ClosableSink } from "../../io/streams.ts";
import { MAX_PIPE_BYTES, type OutputPipe } from "../launcher.ts";
import type { Libc } from "./libc.ts";
import { HUNG_UP, READABLE, WRITABLE, type Poller } from "./poller.ts";

const spareBuffers: Buffer[] = [];

export class PipeReader implements OutputPipe {
  wasAbandoned = false;
  hasHungUp = false;
  /** A read that gives less than this has emptied it. */
  protected readonly fullReadBytes: number = CHUNK_BYTES;
  private buffer: Buffer | undefined;
  private isOpen = true;
  private isDrained = false;
  /** Set by `stopWaiting`. */
  private remainingBytes: number | undefined;

  constructor(
    private readonly end: number,
    private readonly libc: Libc,
    private readonly poller: Poller,
    /** Its writer has exited, so the first read can most likely skip the event loop. */
    private isLikelyReady = false,
  ) {}

  async read(): Promise<Uint8Array | undefined> {
    while (this.isOpen && !this.isDrained) {
      const waits = this.remainingBytes === undefined && !this.isLikelyReady;
      const events = waits ? await this.poller.wait(this.end, READABLE) : this.checkNow();
      if (events === 0 || !this.isOpen) continue;
      this.hasHungUp = (events & HUNG_UP) !== 0;
      if ((events & READABLE) === 0) break;
      this.buffer ??= spareBuffers.pop() ?? Buffer.allocUnsafeSlow(CHUNK_BYTES);
      const length = this.libc.read(this.end, this.buffer, CHUNK_BYTES);
      if (length < 0 && isTransient(this.libc.errno())) continue;
      if (length <= 0) break;
      this.isDrained = this.hasHungUp && length < this.fullReadBytes;
      if (this.remainingBytes !== undefined) this.remainingBytes -= length;
      return this.buffer.subarray(0, length);
    }
    // Only a further read says that the last chunk is no longer in use.
    if (this.buffer) spareBuffers.push(this.buffer);
    this.buffer = undefined;
    return undefined;
  }

  stopWaiting(): void {
    this.remainingBytes = MAX_PIPE_BYTES;
    if (this.isOpen) this.poller.cancel(this.end);
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.poller.cancel(this.end);
    closeDescriptor(this.end);
  }

  private checkNow(): number {
    this.isLikelyReady = false;
    if (this.remainingBytes === undefined) return this.poller.check(this.end, READABLE);
    const events = this.remainingBytes > 0 ? this.poller.check(this.end, READABLE) : 0;
    this.isDrained = this.wasAbandoned = events === 0;
    return events;
  }
}

export class PipeWriter implements ClosableSink {
  private isOpen = true;

  constructor(
    private readonly end: number,
    private readonly libc: Libc,
    private readonly poller: Poller,
  ) {}

  async write(chunk: Uint8Array): Promise<boolean> {
    for (let rest = chunk; rest.length > 0;) {
      if (!this.isOpen) return false;
      const length = this.libc.write(this.end, rest, Math.min(rest.length, MAX_PIPE_BYTES));
      if (length >= 0) rest = rest.subarray(length);
      else if (isTransient(this.libc.errno())) await this.poller.wait(this.end, WRITABLE);
      else return false;
    }
    return true;
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.poller.cancel(this.end);
    closeDescriptor(this.end);
  }
}

function isTransient(errno: number): boolean {
  return errno === constants.errno.EAGAIN || errno === constants.errno.EINTR;
}
