// The entry point of the thread that holds one command's module. It takes one call at a time from a worker.
import fs from "node:fs";
import { parentPort, workerData, type MessagePort } from "node:worker_threads";
import type { Command } from "@tslit/core";
import { describeError } from "@tslit/base";
import type { CommandCall, CommandReply, CommandRequest, CommandThreadSetup } from "@tslit/shell";
import { Call } from "./call.ts";
import { CommandModule } from "./command-module.ts";
import { Output } from "./output.ts";
import { standInForProcess } from "./process-stand-in.ts";
import { wrapTimerCallbacks } from "./timers.ts";

const { file, flow, threadId } = workerData as CommandThreadSetup;
const port = parentPort as MessagePort;
const reply = (message: CommandReply): void => port.postMessage(message);
const commandModule = new CommandModule(file);
const output = new Output(flow, (pieces) => reply({ kind: "output", pieces }));
const endThread = process.exit.bind(process);

const lateErrors = new Set<string>();
let command: Command | undefined;
let call: Call;
let isIdle = true;
let readers: ((chunk: Uint8Array | undefined) => void)[] = [];

if (fs.existsSync("/proc/thread-self")) threadId[0] = Number(fs.readlinkSync("/proc/thread-self").split("/").pop());
standInForProcess(() => call);
wrapTimerCallbacks(keepWithItsCall);
// Between calls there is no test to blame, and the module's state is in doubt.
process.on("uncaughtException", (error) => (isIdle ? endThread(1) : call.fail(error)));
// During a call the port keeps the thread alive only while it waits for input.
process.on("beforeExit", () => call.stall());

port.on("message", (request: CommandRequest) => {
  if (request.kind === "call") return void serve(request);
  readers.shift()?.(request.chunk);
  if (readers.length > 0) reply({ kind: "read" });
  else if (!isIdle) port.unref();
});

async function serve(request: CommandCall): Promise<void> {
  isIdle = false;
  readers = [];
  port.unref();
  call = new Call(request, commandModule, output, read);
  const { ending, isClean } = await call.run(async () => (command ??= await commandModule.load()));
  output.flush();
  port.ref();
  isIdle = true;
  const notes = [...lateErrors, ...call.notes];
  lateErrors.clear();
  TSLIT_SAVE_CODE();
  reply({ kind: "done", ending, isReusable: isClean, notes, files: commandModule.files });
}

/** A timer that is unreferenced, or was set at load, can fire during a later call, which must not get its output or blame. */
function keepWithItsCall(callback: (...args: unknown[]) => void): (...args: unknown[]) => void {
  const owner = call;
  return function (this: unknown, ...args) {
    const current = call;
    if (owner === current && !isIdle) return callback.apply(this, args);
    call = owner;
    try {
      callback.apply(this, args);
    } catch (error) {
      lateErrors.add(`${file}: a timer from an earlier call threw: ${describeError(error)}`);
    } finally {
      call = current;
    }
  };
}

function read(): Promise<Uint8Array | undefined> {
  port.ref();
  if (readers.length === 0) reply({ kind: "read" });
  return new Promise((resolve) => readers.push(resolve));
}
