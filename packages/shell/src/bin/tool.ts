// `tool.cjs NAME ARGUMENTS…` is FileCheck, count, split-file or not, for the scripts that a test starts.
import fs from "node:fs";
import { constants } from "node:os";
import { describeError, errorCode, sleep, which } from "@tslit/base";
import {
  assertIsProgram,
  CHUNK_BYTES,
  statusOfExitCode,
  writeText,
  type Environment,
  type Sink,
  type Source,
} from "@tslit/process";
import { describeWrongStatus, isStatusOption, readStatusOption } from "../builtins/not-status.ts";
import { CRASH_VARIABLES, judgeLikeNot, missingProgramMessage } from "../builtins/not.ts";
import { runBuiltin } from "../builtins/run-builtin.ts";
import { TOOLS } from "../builtins/table.ts";
import { initialState } from "../state/shell-state.ts";

const RETRY_MS = 1;
/** Node does not say which real-time signal it was. This is the first of them. */
const UNNAMED_SIGNAL = 34;

const stderr = sinkFor(2);

void main(process.argv[2] ?? "", process.argv.slice(3))
  .catch((error: unknown) => fail(`${describeError(error)}\n`, 2))
  .then((status) => (process.exitCode = status < 0 ? 128 - status : status))
  .then(TSLIT_SAVE_CODE);

async function main(name: string, args: readonly string[]): Promise<number> {
  if (name === "not") return not(args);
  const run = TOOLS.get(name)?.(args, false);
  if (run === undefined) return fail(`usage: tool.cjs ${[...TOOLS.keys(), "not"].join("|")} [arguments]\n`, 2);
  const env = process.env as Environment;
  const shell = initialState(process.cwd(), env);
  return runBuiltin(run, { name, env, shell, findings: {}, stdin: standardInput(), stdout: sinkFor(1), stderr });
}

async function not(args: readonly string[]): Promise<number> {
  const expectsCrash = args[0] === "--crash";
  if (expectsCrash && isStatusOption(args[1])) readStatusOption(args[1], "--crash");
  const expected = isStatusOption(args[0]) ? readStatusOption(args[0], args[1]) : undefined;
  const [program, ...rest] = args.slice(expectsCrash || expected !== undefined ? 1 : 0);
  if (!program) return 1;
  const { spawnSync } = await import("node:child_process");
  const env = expectsCrash ? { ...CRASH_VARIABLES, ...process.env } : process.env;
  const executable = which(program, env.PATH ?? "");
  if (executable) assertIsProgram(executable, process.cwd());
  const { error, status, signal } = spawnSync(program, rest, { stdio: "inherit", env });
  if (errorCode(error) === "ENOENT") return fail(missingProgramMessage(program), 1);
  if (error) return fail(`error: cannot run ${program}: ${describeError(error)}\n`, 1);
  const ending = status === null ? -(constants.signals[signal!] ?? UNNAMED_SIGNAL) : statusOfExitCode(status);
  if (expected !== undefined) {
    const fault = describeWrongStatus(ending, expected);
    return fault === undefined ? 0 : fail(`error: '${program}' ${fault}\n`, 1);
  }
  const { exitCode, message } = judgeLikeNot(ending, expectsCrash);
  return fail(message, exitCode);
}

async function fail(message: string, status: number): Promise<number> {
  await writeText(stderr, message);
  return status;
}

function standardInput(): Source {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  return {
    async read() {
      const length = await whenReady(() => fs.readSync(0, buffer, 0, buffer.length, null));
      return length === 0 ? undefined : buffer.subarray(0, length);
    },
    close() {},
  };
}

function sinkFor(descriptor: number): Sink {
  return {
    async write(chunk) {
      try {
        for (let done = 0; done < chunk.length;) done += await whenReady(() => fs.writeSync(descriptor, chunk, done));
        return true;
      } catch (error) {
        if (errorCode(error) === "EPIPE") return false;
        throw error;
      }
    },
  };
}

/** Another program that shares the descriptor may have made it non-blocking. */
async function whenReady(transfer: () => number): Promise<number> {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      await sleep(RETRY_MS);
    }
  }
}
