import fs from "node:fs";
import path from "node:path";
import { inspect } from "node:util";
import { ModuleLoader, type Command, type CommandContext, type CommandOutput } from "@tslit/core";
import { cacheDirectory, describeError } from "@tslit/base";
import { NOT_FOUND_STATUS } from "@tslit/process";
import type { CommandReport } from "@tslit/shell";

const PUBLIC_MODULE = path.join(TSLIT_DIST_DIRECTORY, "index.cjs");
/** Always the same array, since a module may keep it as it loads. */
const { argv } = process;

/** A command's module, in a process of its own. Whatever ends a Node program ends that process in the same way. */
export class CommandModule {
  private readonly loader = new ModuleLoader(publicModule(), Boolean(process.env.NODE_V8_COVERAGE));
  private readonly reportFile = process.env.TSLIT_COMMAND_REPORT;
  private command: Command | undefined;
  private isWaiting = false;
  private hasFault = false;

  constructor(readonly file: string) {
    // Now, so that the variables which this reads are not taken for those that the module reads.
    cacheDirectory();
    process.on("beforeExit", () => {
      if (this.isWaiting) this.fail(`${file}: the command waits for a promise that can never settle`);
    });
    process.on("exit", (status) => {
      if (!this.command && !this.hasFault) this.fail(`${file}: it exited with status ${status} as it loaded`);
      this.reportFiles();
    });
  }

  async load(): Promise<void> {
    // A script that found its own name there would take itself for the program, and run once more than it is called.
    setArgv([PUBLIC_MODULE]);
    this.isWaiting = true;
    const command = await this.loader.loadDefault(this.file).catch((error) => this.fail(describeError(error)));
    if (typeof command !== "function") {
      const example = 'export default ({ stdout }) => stdout.write("hello\\n");';
      this.fail(`${this.file}: the default export of a command must be a function, as in: ${example}`);
    }
    this.command = command as Command;
    this.reportFiles();
    TSLIT_SAVE_CODE();
  }

  /** Sets `process.exitCode` if the command returns a status. What it throws ends the process. */
  call(args: readonly string[]): void {
    setArgv([this.file, ...args]);
    this.isWaiting = true;
    // Called by a promise, so that no frame of ours is in its stack traces.
    Promise.resolve(contextOf([...args]))
      .then(this.command)
      .then(
        (status) => this.end(status),
        (error: unknown) => {
          // The status is for the case that NODE_OPTIONS or a listener ignores the rejection.
          this.end(1);
          throw error;
        },
      );
  }

  /** Under --watch, the worker has made the file to ask for them. */
  reportFiles(): void {
    if (this.reportFile && fs.existsSync(this.reportFile)) this.report({ files: this.loader.files });
  }

  private end(status: unknown): void {
    this.isWaiting = false;
    if (status === undefined) return;
    if (typeof status !== "number" || !Number.isInteger(status) || status < 0 || status > 255) {
      const given = inspect(status, { depth: 0, breakLength: Infinity, maxStringLength: 80 });
      this.fail(`${this.file}: a command must return an exit status from 0 to 255, or nothing, but it gave ${given}`);
    }
    process.exitCode = status;
  }

  private fail(fault: string): never {
    this.hasFault = true;
    this.report({ fault });
    process.stderr.write(`${fault}\n`);
    process.exit(NOT_FOUND_STATUS);
  }

  private report(report: Omit<CommandReport, "module">): void {
    if (this.reportFile) fs.appendFileSync(this.reportFile, `${JSON.stringify({ module: this.file, ...report })}\n`);
  }
}

function contextOf(args: string[]): CommandContext {
  // A loop that breaks leaves the rest for the next one.
  const stdin = { [Symbol.asyncIterator]: () => process.stdin.iterator({ destroyOnReturn: false }) };
  const writer = (name: "stdout" | "stderr"): CommandOutput => ({ write: (data) => void process[name].write(data) });
  return { args, stdin, stdout: writer("stdout"), stderr: writer("stderr"), env: process.env, cwd: process.cwd() };
}

function setArgv(words: readonly string[]): void {
  argv.length = 0;
  for (const word of [process.execPath, ...words]) argv.push(word);
  process.argv = argv;
}

/** Few commands import values from "tslit", so it is loaded on first use. */
function publicModule(): object {
  const load = (): object =>
    process.getBuiltinModule("node:module").createRequire(PUBLIC_MODULE)(PUBLIC_MODULE) as object;
  return new Proxy({}, { get: (_, name) => Reflect.get(load(), name), has: (_, name) => name in load() });
}
