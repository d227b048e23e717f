// A thread that blocks in the kernel can be neither stopped nor joined at exit. So files are opened without
// blocking, and a named pipe is read and written through the launcher's event loop.
import fs from "node:fs";
import { errorCode, sleep } from "@tslit/base";
import { loadLauncher } from "../launchers/load-launcher.ts";
import { resources } from "../worker/worker-resources.ts";
import { closeDescriptor, openDescriptor, writeAll } from "../io/files.ts";
import { CHUNK_BYTES, type ClosableSink, type Source } from "../io/streams.ts";
import { readNamedPipe, writeNamedPipe } from "./named-pipes.ts";

const { O_RDONLY, O_WRONLY, O_CREAT, O_TRUNC, O_APPEND, O_NONBLOCK = 0 } = fs.constants;
const IS_MACOS = process.platform === "darwin";
const READER_RETRY_MS = 10;

export async function openSource(file: string): Promise<Source> {
  if (IS_MACOS && fs.statSync(file).isFIFO()) return readNamedPipe(file, await loadLauncher());
  const descriptor = openDescriptor(file, O_RDONLY | O_NONBLOCK);
  const stats = fs.fstatSync(descriptor);
  if (stats.isFIFO()) return (await loadLauncher()).readPipe(descriptor);
  return descriptorSource(descriptor, stats.isFile() && stats.size > 0 ? stats.size : CHUNK_BYTES);
}

export async function openSink(file: string, mode: "replace" | "append", signal?: AbortSignal): Promise<ClosableSink> {
  const flags = O_WRONLY | O_CREAT | O_NONBLOCK | (mode === "append" ? O_APPEND : O_TRUNC);
  for (;;) {
    try {
      const descriptor = openDescriptor(file, flags);
      if (!fs.fstatSync(descriptor).isFIFO()) return descriptorSink(descriptor);
      if (IS_MACOS) return writeNamedPipe(descriptor, () => closeDescriptor(descriptor));
      return (await loadLauncher()).writePipe(descriptor);
    } catch (error) {
      const givesUp = resources.isStopping || signal?.aborted;
      if (errorCode(error) !== "ENXIO" || givesUp || !fs.statSync(file).isFIFO()) throw error;
      await sleep(READER_RETRY_MS);
    }
  }
}

function descriptorSource(descriptor: number, expectedBytes: number): Source {
  let buffer: Buffer | undefined;
  let isOpen = true;
  return {
    descriptor,
    async read() {
      buffer ??= Buffer.allocUnsafe(Math.min(expectedBytes, CHUNK_BYTES));
      const length = resources.isStopping || !isOpen ? 0 : fs.readSync(descriptor, buffer, 0, buffer.length, null);
      return length === 0 ? undefined : buffer.subarray(0, length);
    },
    close() {
      if (isOpen) closeDescriptor(descriptor);
      isOpen = false;
    },
  };
}

function descriptorSink(descriptor: number): ClosableSink {
  let isOpen = true;
  return {
    descriptor,
    async write(chunk) {
      if (isOpen) writeAll(descriptor, chunk);
      return isOpen;
    },
    close() {
      if (isOpen) closeDescriptor(descriptor);
      isOpen = false;
    },
  };
}
