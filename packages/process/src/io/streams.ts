// Chunks are lent, not given, so that a gigabyte can pass through one small buffer: whoever keeps one copies it.

export const CHUNK_BYTES = 1 << 16;

export interface Source {
  /** The next chunk, which is valid until the next call, or undefined at the end. */
  read(): Promise<Uint8Array | undefined>;
  /** Ends a pending read too. May be called again. */
  close(): void;
  /** Set when a program can be given the descriptor itself. */
  readonly descriptor?: number;
  /** All that it has to give, if that is known from the start. */
  readonly bytes?: Uint8Array;
}

export interface Sink {
  /** Borrows the chunk until the promise settles. False means that nobody reads any more. */
  write(chunk: Uint8Array): Promise<boolean>;
  /** Set when a program can be given the descriptor itself. */
  readonly descriptor?: number;
  /** True while a reader waits for all of it, even for what a program's children write after its exit. A log does not. */
  hasReader?(): boolean;
}

export interface ClosableSink extends Sink {
  /** Ends a pending write too. May be called again. */
  close(): void;
}

export interface StandardStreams {
  readonly stdin: Source;
  readonly stdout: Sink;
  readonly stderr: Sink;
}

export const EMPTY_SOURCE: Source = { read: async () => undefined, close() {} };

export function sourceOf(bytes: Uint8Array): Source {
  const chunks = [bytes];
  return { bytes, read: async () => chunks.pop(), close: () => void chunks.pop() };
}

/** False if the sink took less than everything. */
export async function copy(source: Source, sink: Sink): Promise<boolean> {
  for (let chunk = await source.read(); chunk !== undefined; chunk = await source.read()) {
    if (!(await sink.write(chunk))) return false;
  }
  return true;
}

export function writeText(sink: Sink, text: string): Promise<boolean> {
  return sink.write(Buffer.from(text));
}
