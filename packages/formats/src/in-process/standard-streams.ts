// Node ties its own `process.stdin`, `stdout` and `stderr` to what the descriptors were when they were first used.
// These use whatever descriptors 0, 1 and 2 are at the moment, so a host can point those elsewhere for each call.
import fs from "node:fs";
import path from "node:path";
import { Readable, Writable } from "node:stream";
import { cacheDirectory, errorCode, sleepSync, uniqueName } from "@tslit/base";
import { CHUNK_BYTES } from "@tslit/process";

// A tool may replace these with fakes or wrappers.
const { closeSync, openSync, readSync, writeSync } = fs;
/** By descriptor. */
const streams: (Readable | Writable)[] = [];

/**
 * A write is complete when it returns, so neither an exit nor an endless loop loses it. A terminal stays Node's.
 * Each stream stays the same object when it is made anew, since a module may keep it as it loads.
 */
export function renewOutputs(onWrite?: (descriptor: number, bytes: Buffer) => void): void {
  for (const [name, fd] of [["stdout", 1] as const, ["stderr", 2] as const]) {
    if (fs.fstatSync(fd).isCharacterDevice()) continue;
    Writable.call(install(name, fd, Writable), {
      write(bytes: Buffer, _, done) {
        onWrite?.(fd, bytes);
        writeAll(fd, bytes);
        done();
      },
      // Like Node's own, it is open again after `end()`, which `pipeline` calls.
      destroy(error, done) {
        done(error);
        (this as Writable & { _undestroy(): void })._undestroy();
      },
    });
  }
}

/** Descriptor 0 must be a file. */
export function renewInput(): void {
  Readable.call(install("stdin", 0, Readable), {
    read() {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(0, chunk);
      this.push(length === 0 ? null : chunk.subarray(0, length));
    },
  });
}

/** Another descriptor for the same pipe. */
export function duplicate(descriptor: number, flags: "r" | "w"): number {
  return openSync(`/dev/fd/${descriptor}`, flags);
}

/** Makes descriptor 0 a file that holds `input`, and 1 and 2 copies of the given ones. */
export function redirect(input: Uint8Array, stdout: number, stderr: number): void {
  const folder = cacheDirectory() ?? process.getBuiltinModule("node:os").tmpdir();
  const file = input.length > 0 ? path.join(folder, uniqueName("tslit-input")) : undefined;
  if (file) fs.writeFileSync(file, input, { flag: "wx", mode: 0o600 });
  [() => openSync(file ?? "/dev/null", "r"), () => duplicate(stdout, "w"), () => duplicate(stderr, "w")].forEach(
    (open, descriptor) => {
      // Node has no dup2, but the system gives out the lowest number that is free.
      closeSync(descriptor);
      if (open() !== descriptor) process.abort();
    },
  );
  if (file) fs.unlinkSync(file);
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) === "EPIPE") endByBrokenPipe();
      if (errorCode(error) !== "EAGAIN") throw error;
      sleepSync(1);
    }
  }
}

/** Undefined at the end of the input. */
export function readExactly(descriptor: number, length: number): Buffer | undefined {
  const bytes = Buffer.alloc(length);
  for (let filled = 0, count; filled < length; filled += count) {
    count = readSync(descriptor, bytes, filled, length - filled, null);
    if (count === 0) return undefined;
  }
  return bytes;
}

/** Node ignores SIGPIPE, until the last listener for it is removed. */
function endByBrokenPipe(): never {
  if (process.platform !== "win32") {
    process.on("SIGPIPE", () => {}).removeAllListeners("SIGPIPE");
    process.kill(process.pid, "SIGPIPE");
  }
  process.exit(141);
}

function install<Stream extends Readable | Writable>(name: string, fd: number, Class: new () => Stream): Stream {
  const stream = (streams[fd] ??= Object.assign(new Class(), { fd }));
  Object.defineProperty(process, name, { configurable: true, enumerable: true, get: () => stream });
  return stream.removeAllListeners() as Stream;
}
