import type { ClosableSink, Sink, Source } from "./streams.ts";

/**
 * lit never breaks a pipe: what the reader leaves goes to the log, so `seq 100000 | head -1` passes under pipefail.
 * We do the same, but only this far, so that `yes | head -1` ends.
 */
const MAX_UNREAD_BYTES = 256 << 20;

/** The "|" between two commands. It holds nothing: a write lasts until the reader asks for the chunk after it. */
export class Channel {
  readonly source: Source = { read: () => this.read(), close: () => this.endReading() };
  readonly sink: ClosableSink = {
    write: (chunk) => this.write(chunk),
    close: () => this.endWriting(),
    hasReader: () => this.isReading,
  };
  private offered: Uint8Array | undefined;
  private wakeWriter: (() => void) | undefined;
  private wakeReader: (() => void) | undefined;
  private isWriting = true;
  private isReading = true;
  private unreadBytes = 0;

  constructor(private readonly unread: Sink) {}

  private async write(chunk: Uint8Array): Promise<boolean> {
    if (this.isReading && chunk.length > 0) {
      this.offered = chunk;
      this.wakeReader?.();
      await new Promise<void>((resolve) => (this.wakeWriter = resolve));
      if (this.offered === undefined) return true;
    }
    this.unreadBytes += chunk.length;
    return this.unreadBytes <= MAX_UNREAD_BYTES && this.unread.write(chunk);
  }

  private async read(): Promise<Uint8Array | undefined> {
    if (this.offered === undefined && this.isWriting && this.isReading) {
      this.wakeWriter?.();
      await new Promise<void>((resolve) => (this.wakeReader = resolve));
    }
    if (!this.isReading) return undefined;
    const chunk = this.offered;
    this.offered = undefined;
    return chunk;
  }

  private endWriting(): void {
    this.isWriting = false;
    this.wakeReader?.();
  }

  private endReading(): void {
    this.isReading = false;
    this.wakeReader?.();
    this.wakeWriter?.();
  }
}
