// On macOS neither poll nor kqueue reports that the other end of a named pipe has closed. These do without both.
import fs from "node:fs";
import { errorCode, sleep } from "@tslit/base";
import { EMPTY_SOURCE, type ClosableSink, type Source } from "../io/streams.ts";
import { resources } from "../worker/worker-resources.ts";
import type { Launcher } from "../launchers/launcher.ts";
import { signalGroup } from "../system/process-group.ts";

const FULL_RETRY_MS = 1;

/** Only a read that blocks tells "no writer yet" from "no writer any more", so a program does the reading. */
export async function readNamedPipe(file: string, launcher: Launcher): Promise<Source> {
  const command = { executable: "/bin/cat", argv: ["cat", file], cwd: "/", env: {} };
  const child = await launcher.launch({
    ...command,
    stdin: "empty",
    stdout: "pipe",
    stderr: "stdout",
    mayBlock: false,
  });
  if (child === undefined) return EMPTY_SOURCE;
  let isRunning = true;
  void child.exit.finally(() => {
    isRunning = false;
    resources.groups.delete(child.pid);
  });
  return {
    read: () => child.stdout!.read(),
    close() {
      if (isRunning) signalGroup(child.pid, "SIGKILL");
      child.stdout!.close();
    },
  };
}

/** For a descriptor that does not block. A write tells when the reader has gone. */
export function writeNamedPipe(descriptor: number, close: () => void): ClosableSink {
  let isOpen = true;
  return {
    async write(chunk) {
      for (let written = 0; written < chunk.length;) {
        if (!isOpen || resources.isStopping) return false;
        try {
          written += fs.writeSync(descriptor, chunk, written);
        } catch (error) {
          if (errorCode(error) !== "EAGAIN") return false;
          await sleep(FULL_RETRY_MS);
        }
      }
      return true;
    },
    close() {
      if (isOpen) close();
      isOpen = false;
    },
  };
}
