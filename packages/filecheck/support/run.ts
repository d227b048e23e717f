import { fileCheck, startFileCheck, type FileCheckHost, type FileCheckRequest } from "../src/index.ts";

type Options = Omit<FileCheckRequest, "check" | "input">;

export const check = (checks: string, input: string, options: Options = {}) =>
  fileCheck({ check: checks, input, checkName: "c", inputName: "i", ...options });

export const statusOf = (checks: string, input: string, options?: Options) => check(checks, input, options).status;

/** The first message, without its place. */
export const errorOf = (checks: string, input = "a\n", options?: Options) =>
  /error: (.*)/.exec(check(checks, input, options).diagnostics)?.[1];

/** Runs the program on files in memory. */
export function runProgram(
  args: string[],
  files: Record<string, string | Buffer>,
  stdin = "",
  host: Partial<FileCheckHost> = {},
) {
  const readFile = (name: string) => {
    if (name in files) return Buffer.from(files[name]!);
    throw Object.assign(new Error("no such file or directory"), { code: "ENOENT" });
  };
  const step = startFileCheck(args, { programName: "FileCheck", env: {}, readFile, ...host });
  const { exitCode, fault, stdout, stderr } = step.kind === "finished" ? step.outcome : step.finish(Buffer.from(stdin));
  return {
    exitCode,
    fault,
    stdout: Buffer.from(stdout).toString(),
    stderr: Buffer.from(stderr).toString(),
    step: step.kind,
  };
}
