import { uniqueName } from "@tslit/base";
import { loadLauncher, resources, type Child } from "@tslit/process";
import { COMMAND_PROGRAM } from "./as-programs.ts";
import { CallOutput } from "./call-output.ts";
import type { CommandCall, CommandReply, ReadAtLoad } from "./messages.ts";

/** Node and the system read these as a process starts. */
const READ_AT_START = /^(?:NODE_|UV_|LD_|DYLD_|LC_|LANG|OPENSSL_|SSL_)/;

/** A worker's handle on a process that holds one command's module. See messages.ts. */
export class CommandHost {
  /** Set while it waits for a call. */
  private idle: { readonly readAtLoad: ReadAtLoad; readonly surroundings: string } | undefined;

  private constructor(
    readonly file: string,
    readonly generation: number,
    private readonly child: Child,
    private readonly endMark: Buffer,
  ) {}

  /** Undefined if the test is being stopped. */
  static async start(file: string, generation: number, { cwd, env }: CommandCall): Promise<CommandHost | undefined> {
    const endMark = uniqueName("\x01end-of-call");
    const argv = [process.execPath, COMMAND_PROGRAM, "--serve", file, endMark];
    const streams = { stdin: "pipe", stdout: "pipe", stderr: "pipe", mayBlock: false } as const;
    const child = await (await loadLauncher()).launch({ executable: process.execPath, argv, cwd, env, ...streams });
    return child && new CommandHost(file, generation, child, Buffer.from(endMark));
  }

  get isIdle(): boolean {
    return this.idle !== undefined;
  }

  canServe(call: CommandCall): boolean {
    return this.idle !== undefined && this.idle.surroundings === surroundingsOf(call, this.idle.readAtLoad);
  }

  /**
   * Gives the call in the shape of a child, whose process group is the test's until it ends. Undefined if the test is
   * being stopped, or if the host has died while it was idle.
   */
  async call(call: CommandCall, onIdle: (host: CommandHost) => void): Promise<Child | undefined> {
    const { child, isIdle } = this;
    if (isIdle && !resources.admit(() => child)) return undefined;
    this.idle = undefined;
    child.setIdle?.(false);
    const request = process.getBuiltinModule("node:v8").serialize(call);
    const length = new Uint8Array(Uint32Array.of(request.length).buffer);
    if (!(await child.stdin!.write(Buffer.concat([length, request]))) && isIdle) {
      resources.groups.delete(child.pid);
      return void this.end();
    }
    // A host that has lost an output must not wait for another call.
    const stdout = new CallOutput(child.stdout!, this.endMark, () => child.stdin!.close());
    const stderr = new CallOutput(child.stderr!, this.endMark, () => child.stdin!.close());
    const replied = Promise.all([stdout.reply, stderr.reply]).then(([text]) => {
      const { status, readAtLoad } = JSON.parse(text) as CommandReply;
      // It may have been sent a signal, so it must not get another call.
      if (resources.isStopping) {
        this.end();
        return child.exit;
      }
      this.idle = { readAtLoad, surroundings: surroundingsOf(call, readAtLoad) };
      child.setIdle?.(true);
      onIdle(this);
      return { status };
    });
    return { pid: child.pid, stdin: undefined, stdout, stderr, exit: Promise.race([child.exit, replied]) };
  }

  /** It exits when its input ends. */
  end(): void {
    this.idle = undefined;
    this.child.setIdle?.(false);
    for (const pipe of [this.child.stdin, this.child.stdout, this.child.stderr]) pipe!.close();
  }
}

function surroundingsOf({ cwd, env }: CommandCall, read: ReadAtLoad): string {
  const names = Object.keys(env).sort();
  const variables = names.filter((name) => READ_AT_START.test(name) || read.variables.includes(name));
  return JSON.stringify([read.cwd && cwd, read.variableNames && names, variables.map((name) => [name, env[name]])]);
}
