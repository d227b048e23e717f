import fs from "node:fs";
import path from "node:path";
import { readVariable, which } from "@tslit/base";
import type { LaunchRequest } from "../launcher.ts";
import { batchCommandLine, commandLine, environmentBlock, interpreterOf } from "./command-line.ts";

const MAX_FIRST_LINE_BYTES = 256;

/** What CreateProcess is given. */
export interface Invocation {
  readonly application: string;
  readonly commandLine: string;
  readonly cwd: string;
  readonly environmentBlock: string;
}

/** Windows itself starts only programs. A batch file goes to cmd, and a script to the program that its "#!" line names. */
export function invocationOf({ executable, argv, cwd, env }: LaunchRequest): Invocation {
  const systemRoot = process.env.SYSTEMROOT ?? "C:\\Windows";
  // Without it, parts of the system's own libraries fail to load.
  const whole = readVariable(env, "SYSTEMROOT") === undefined ? { ...env, SYSTEMROOT: systemRoot } : env;
  const invoke = (application: string, line: string): Invocation => {
    return { application, commandLine: line, cwd, environmentBlock: environmentBlock(whole) };
  };
  const args = argv.slice(1);
  if (/\.(cmd|bat)$/i.test(executable)) {
    return invoke(path.join(systemRoot, "System32", "cmd.exe"), batchCommandLine(executable, args));
  }
  const interpreter = /\.(exe|com)$/i.test(executable) ? undefined : interpreterOf(startOf(executable));
  if (interpreter === undefined) return invoke(executable, commandLine(argv));
  const program = which(interpreter[0]!, env.PATH ?? "", cwd);
  if (program === undefined) throw new Error(`its interpreter, ${interpreter[0]}, is not on the PATH`);
  return invoke(program, commandLine([...interpreter, executable, ...args]));
}

function startOf(file: string): string {
  const bytes = Buffer.alloc(MAX_FIRST_LINE_BYTES);
  const descriptor = fs.openSync(file, "r");
  try {
    return bytes.toString("utf8", 0, fs.readSync(descriptor, bytes));
  } finally {
    fs.closeSync(descriptor);
  }
}
