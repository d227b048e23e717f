// Node's "pipe" is a socket, and on Linux a program cannot open /dev/stdout or /dev/stdin on a socket. Node cannot
// make a real pipe, but it can have a shell make some and then open them through /proc.
import fs from "node:fs";
import { openDescriptor } from "../../io/files.ts";

export interface PipeEnds {
  readonly read: number;
  readonly write: number;
}

/** The descriptors that every shell can name, less the standard ones and 3. */
const DESCRIPTORS = [4, 5, 6, 7, 8, 9];

/** Nests pipelines to gather their pipes, prints the pid of the process that holds them, and waits for its input to end. */
const SCRIPT = DESCRIPTORS.reduceRight(
  (inner, descriptor) => `: | { exec ${descriptor}<&0; ${inner}; }`,
  "exec /bin/sh -c 'echo $$; read -r line <&3'",
);

export class RealPipes {
  private readonly stock: PipeEnds[] = [];
  private restocking: Promise<void> | undefined;
  private isPossible = process.platform === "linux" && fs.existsSync("/proc/self/fd");

  /** Undefined where they cannot be made. */
  async take(): Promise<PipeEnds | undefined> {
    while (this.stock.length === 0 && this.isPossible) {
      await (this.restocking ??= this.restock().finally(() => (this.restocking = undefined)));
    }
    return this.stock.pop();
  }

  private async restock(): Promise<void> {
    // In a group of its own, so that a Ctrl-C does not end it halfway.
    const { spawn } = process.getBuiltinModule("node:child_process");
    const shell = spawn("/bin/sh", ["-c", `exec 3<&0; ${SCRIPT}`], {
      stdio: ["pipe", "pipe", "ignore"],
      env: {},
      detached: true,
    });
    const closed = new Promise((resolve) => shell.once("close", resolve).once("error", resolve));
    try {
      const pid = await Promise.race([new Promise((resolve) => shell.stdout.once("data", resolve)), closed]);
      for (const descriptor of DESCRIPTORS) {
        const file = `/proc/${String(pid).trim()}/fd/${descriptor}`;
        const read = openDescriptor(file, fs.constants.O_RDONLY);
        this.stock.push({ read, write: openDescriptor(file, fs.constants.O_WRONLY) });
      }
    } catch {
      this.isPossible = false;
    }
    shell.stdin?.destroy();
    await closed;
  }
}
