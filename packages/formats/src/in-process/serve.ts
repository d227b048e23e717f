import v8 from "node:v8";
import type { CommandCall, CommandReply } from "@tslit/shell";
import type { CommandModule } from "./command-module.ts";
import { watchLoad, type LoadEffects } from "./load-effects.ts";
import { Reuse } from "./reuse.ts";
import { duplicate, readExactly, redirect, renewInput, renewOutputs, writeAll } from "./standard-streams.ts";

// A tool's own tests may replace the globals with fakes.
const { setImmediate } = globalThis;
const { env } = process;

/**
 * Serves a worker's calls. A call is over when Node has nothing left to do, which is when a program would exit.
 * The host then waits for the next call, unless this one has left something behind: then it does exit.
 */
export function serve(module: CommandModule, endMark: string): void {
  const [requests, stdout, stderr] = [duplicate(0, "r"), duplicate(1, "w"), duplicate(2, "w")];
  const umask = process.umask(0);
  let effects: LoadEffects | undefined;
  /** A program would print this each time that it starts. */
  const printedAtLoad: [number, Buffer][] = [];

  process.on("beforeExit", () => {
    if (effects === undefined || !reuse.isPossible()) return;
    module.reportFiles();
    const reply: CommandReply = { status: Number(process.exitCode ?? 0) & 0xff, readAtLoad: effects.read };
    for (const output of [stdout, stderr]) writeAll(output, Buffer.from(`${endMark}${JSON.stringify(reply)}\n`));
    takeCall();
  });
  const reuse = new Reuse();
  takeCall();

  /** Blocks, so that nothing of the module's runs between two calls. */
  function takeCall(): void {
    const header = readExactly(requests, Uint32Array.BYTES_PER_ELEMENT);
    const request = header && readExactly(requests, header.readUInt32LE());
    if (request === undefined) process.exit();
    const call = v8.deserialize(request) as CommandCall;
    redirect(call.input, stdout, call.mergesStderr ? stdout : stderr);
    renewInput();
    renewOutputs((descriptor, bytes) => void (effects ?? printedAtLoad.push([descriptor, Buffer.from(bytes)])));
    process.chdir(call.cwd);
    process.umask(umask);
    process.exitCode = undefined;
    process.env = env;
    const variables = { ...call.env, ...effects?.variablesSet };
    for (const name of Object.keys(env)) if (!(name in variables)) Reflect.deleteProperty(env, name);
    for (const [name, value] of Object.entries(variables)) if (env[name] !== value) env[name] = value;
    reuse.beginCall();
    setImmediate(() => void perform(call));
  }

  async function perform({ args }: CommandCall): Promise<void> {
    for (const [descriptor, bytes] of printedAtLoad) writeAll(descriptor, bytes);
    if (effects === undefined) {
      effects = await watchLoad(() => module.load());
      reuse.endLoad();
    }
    module.call(args);
  }
}
