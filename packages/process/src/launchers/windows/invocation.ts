import fs from "node:fs";
import path from "node:path";
import { readVariable, which } from "@tslit/base";
import { interpreterOf, readHead } from "../../programs/program-format.ts";
import type { LaunchRequest } from "../launcher.ts";
import { batchCommandLine, commandLine, environmentBlock } from "./command-line.ts";

/** What CreateProcess is given, and what kind of program it starts. */
export interface Invocation {
  readonly application: string;
  readonly commandLine: string;
  readonly cwd: string;
  readonly environmentBlock: string;
  readonly usesCygwin: boolean;
}

/** Windows itself starts only programs. A batch file goes to cmd, and a script to the program that its "#!" line names. */
export function invocationOf({ executable, argv, cwd, env }: LaunchRequest): Invocation {
  const systemRoot = process.env.SYSTEMROOT ?? "C:\\Windows";
  // Without it, parts of the system's own libraries fail to load.
  const whole = readVariable(env, "SYSTEMROOT") === undefined ? { ...env, SYSTEMROOT: systemRoot } : env;
  const invoke = (application: string, line: string): Invocation => {
    return {
      application,
      commandLine: line,
      cwd,
      environmentBlock: environmentBlock(whole),
      usesCygwin: usesCygwin(application),
    };
  };
  const args = argv.slice(1);
  if (/\.(cmd|bat)$/i.test(executable)) {
    return invoke(path.join(systemRoot, "System32", "cmd.exe"), batchCommandLine(executable, args));
  }
  const interpreter = /\.(exe|com)$/i.test(executable) ? undefined : interpreterOf(readHead(executable) ?? "");
  if (interpreter === undefined) return invoke(executable, commandLine(argv));
  const program = which(interpreter[0]!, env.PATH ?? "", cwd);
  if (program === undefined) throw new Error(`its interpreter, ${interpreter[0]}, is not on the PATH`);
  return invoke(program, commandLine([...interpreter, executable, ...args]));
}

/** Such a program, as Git's tools are, has its run-time library beside it, or starts one that does. */
function usesCygwin(application: string): boolean {
  const libraries = ["msys-2.0.dll", "cygwin1.dll", "../usr/bin/msys-2.0.dll"];
  return libraries.some((library) => fs.existsSync(path.join(path.dirname(application), library)));
}
