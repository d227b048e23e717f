import fs from "node:fs";
import { describeError, errorCode, sleepSync } from "@tslit/base";
import { LIMITS } from "../limits.ts";
import { startFileCheck } from "../program.ts";

// Plain descriptors, because setting up Node's streams takes longer than most checks.
const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;
const CHUNK_BYTES = 1 << 20;

try {
  const step = startFileCheck(process.argv.slice(2), {
    programName: "tslit-filecheck",
    env: process.env,
    readFile: (path) => fs.readFileSync(path),
    stderrIsTerminal: fs.fstatSync(STDERR).isCharacterDevice() && process.stderr.isTTY,
  });
  const { exitCode, stdout, stderr } = step.kind === "finished" ? step.outcome : step.finish(readStdin());
  process.exitCode = exitCode;
  writeAll(STDOUT, stdout);
  writeAll(STDERR, stderr);
  TSLIT_SAVE_CODE();
} catch (error) {
  // Node's own status for an exception is 1, which would pass for a mismatch.
  process.exitCode = 2;
  writeAll(STDERR, Buffer.from(`tslit-filecheck: ${describeError(error)}\n`));
}

/** Stops once there is too much to check. */
function readStdin(): Uint8Array {
  const chunks: Buffer[] = [];
  const scratch = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let total = 0; total <= LIMITS.fileBytes;) {
    const length = whenReady(() => fs.readSync(STDIN, scratch));
    if (length === 0) break;
    chunks.push(Buffer.from(scratch.subarray(0, length)));
    total += length;
  }
  return Buffer.concat(chunks);
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    const length = whenReady(() => fs.writeSync(descriptor, bytes, done));
    if (length === 0) return;
    done += length;
  }
}

/** Waits on a descriptor that does not block. Gives 0 when the other end has gone. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const code = errorCode(error);
      if (code === "EOF" || code === "EPIPE") return 0;
      if (code !== "EAGAIN") throw error;
      sleepSync(1);
    }
  }
}
