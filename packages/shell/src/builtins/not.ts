// The rules of LLVM's `not` program.
import { constants } from "node:os";
import { formatStatus } from "@tslit/base";
import { isException, mayBeAbort, type Environment } from "@tslit/process";
import { BuiltinFailure, type Run } from "./builtin.ts";

/** What `not --crash` adds to the environment, so that a crash that is expected is quick and quiet. */
export const CRASH_VARIABLES: Environment = { LLVM_DISABLE_CRASH_REPORT: "1", LLVM_DISABLE_SYMBOLIZATION: "1" };

const SIGNAL_DESCRIPTIONS: Readonly<Partial<Record<NodeJS.Signals, string>>> = {
  SIGABRT: "Aborted",
  SIGALRM: "Alarm clock",
  SIGBUS: "Bus error",
  SIGFPE: "Floating point exception",
  SIGHUP: "Hangup",
  SIGILL: "Illegal instruction",
  SIGINT: "Interrupt",
  SIGKILL: "Killed",
  SIGPIPE: "Broken pipe",
  SIGQUIT: "Quit",
  SIGSEGV: "Segmentation fault",
  SIGSYS: "Bad system call",
  SIGTERM: "Terminated",
  SIGTRAP: "Trace/breakpoint trap",
  SIGUSR1: "User defined signal 1",
  SIGUSR2: "User defined signal 2",
  SIGXCPU: "CPU time limit exceeded",
  SIGXFSZ: "File size limit exceeded",
};

/** The statuses with which a shell says that it could not run a program. LLVM counts them as crashes. */
const LAUNCH_FAILURES: Readonly<Record<number, string>> = {
  126: "Program could not be executed",
  127: "No such file or directory",
};

/** `status` is negative for a signal. The message is for stderr. */
export function judgeLikeNot(status: number, expectsCrash: boolean): { exitCode: number; message: string } {
  const crash = describeCrash(status, expectsCrash);
  if (crash !== undefined) return { exitCode: expectsCrash ? 0 : 1, message: `error: ${crash}\n` };
  return { exitCode: expectsCrash || status === 0 ? 1 : 0, message: "" };
}

/** The status of the program that LLVM's `not` has said this of. Undefined if it speaks of no crash. */
export function crashReportedByNot(stderr: string): number | undefined {
  const description = [...stderr.matchAll(/^error: (.*?)(?: \(core dumped\))?$/gm)].at(-1)?.[1];
  const [name] = Object.entries(SIGNAL_DESCRIPTIONS).find(([, text]) => text === description) ?? [];
  return name === undefined ? undefined : -constants.signals[name as NodeJS.Signals];
}

export const reportMissingProgram: Run = async ({ name, findings }) => {
  findings.kind = "not-found";
  throw new BuiltinFailure(missingProgramMessage(name));
};

export function missingProgramMessage(name: string): string {
  return `error: unable to find \`${name}' in PATH: No such file or directory\n`;
}

function describeCrash(status: number, isExpected: boolean): string | undefined {
  if (isException(status)) return `Exception ${formatStatus(status)}`;
  if (isExpected && mayBeAbort(status)) return SIGNAL_DESCRIPTIONS.SIGABRT;
  if (status < 0) return describeSignal(-status);
  return process.platform === "win32" ? undefined : LAUNCH_FAILURES[status];
}

function describeSignal(number: number): string {
  const known = Object.entries(SIGNAL_DESCRIPTIONS).find(
    ([name]) => constants.signals[name as NodeJS.Signals] === number,
  );
  return known?.[1] ?? `Unknown signal ${number}`;
}
