// Windows has no signals. A program that crashes exits with the code of its exception, which is an NTSTATUS.
import { MAX_PORTABLE_STATUS } from "@tslit/base";

/** What the C library's `abort` exits with. Programs use it for plain errors too. */
const ABORT_CODE = 3;
/** As LLVM has it: a warning or an error of the system itself, 0x8000xxxx or 0xC000xxxx. So `exit(-1)` is no crash. */
const EXCEPTION_MASK = 0xbfff0000 | 0;
const EXCEPTION_BITS = 0x80000000 | 0;

/** Makes a crash negative, as one by a signal is. */
export function statusOfExitCode(code: number): number {
  return (code & EXCEPTION_MASK) === EXCEPTION_BITS ? code | 0 : code >>> 0;
}

export function isException(status: number): boolean {
  return status < -MAX_PORTABLE_STATUS;
}

export function mayBeAbort(status: number, platform = process.platform): boolean {
  return status === ABORT_CODE && platform === "win32";
}
