import fs from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { asBuffer, lastLines, which } from "@tslit/base";
import { Capture } from "../io/capture.ts";
import { locate } from "../system/paths.ts";
import { EMPTY_SOURCE, sourceOf, type Sink, type StandardStreams } from "../io/streams.ts";
import { reasonFor } from "../system/errors.ts";
import { loadWarmLauncher } from "../warm/warm-launcher.ts";
import { running } from "../worker/activity.ts";
import { resources } from "../worker/worker-resources.ts";
import { signalName } from "../system/status.ts";
import { DEFAULT_PATH } from "../programs/find-program.ts";
import type { Program, ProgramEnding, ProgramResult } from "./program.ts";
import { LaunchError } from "../programs/launch.ts";
import { Supervisor } from "./supervisor.ts";

/** The worker's side of `runProgram`. */
export async function executeProgram(program: Program, onStdout?: (text: string) => void): Promise<ProgramResult> {
  const warm = program.warm && (await loadWarmLauncher(program.warm));
  const supervisor = new Supervisor(undefined, warm);
  const output = new Capture(program.outputLimitBytes);
  const errors = new Capture(program.outputLimitBytes);
  running.describe = () => ({ output: lastLines(output.text(), errors.text()) });
  const decoder = new StringDecoder();
  const report = (text: string): void => void (text !== "" && onStdout?.(text));
  const stdout: Sink = {
    write(chunk) {
      if (onStdout) report(decoder.write(asBuffer(chunk)));
      return output.write(chunk);
    },
    hasReader: () => program.outputLimitBytes !== undefined,
  };
  const stdin = program.stdin ? sourceOf(Buffer.from(program.stdin)) : EMPTY_SOURCE;
  const ending = await runToEnd(program, { stdin, stdout, stderr: program.mergeStderr ? stdout : errors }, supervisor);
  report(decoder.end());
  return {
    ending,
    stdout: output.text(),
    stderr: errors.text(),
    notes: supervisor.notes,
    ...(warm && { warmLaunches: warm.launches }),
  };
}

/** Runs a task that is one program. */
export async function runToEnd(
  { argv, cwd, env }: Program,
  streams: StandardStreams,
  supervisor: Supervisor,
): Promise<ProgramEnding> {
  const name = argv[0] ?? "";
  // On Windows even a path may lack its extension.
  const isFile = name.includes("/") && process.platform !== "win32";
  const executable = isFile ? locate(cwd, name) : which(name, env.PATH ?? DEFAULT_PATH, cwd);
  if (executable === undefined) return { kind: "not-started", message: `'${name}': command not found` };
  try {
    const status = await supervisor.run({ executable, argv, cwd, env }, streams, true);
    if (resources.isStopping) return { kind: "stopped" };
    if (status >= 0) return { kind: "exited", exitCode: status };
    return { kind: "signalled", signal: signalName(-status), signalNumber: -status };
  } catch (error) {
    if (!(error instanceof LaunchError)) throw error;
    const place = fs.existsSync(cwd) ? "" : ` in ${cwd}`;
    return { kind: "not-started", message: `cannot run '${name}'${place}: ${reasonFor(error.cause)}` };
  } finally {
    await supervisor.finish();
  }
}
