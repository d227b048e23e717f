// A status is what a command exited with, or the negative number of the signal that ended it.
import { constants } from "node:os";
import { formatStatus } from "@tslit/base";
import { isException } from "./windows/exit-code.ts";

/** bash reports signal n as this plus n. */
const BASH_SIGNAL_BASE = 128;
const LAST_NAMED_SIGNAL = 31;
const FAULT = /^SIG(?:ABRT|BUS|FPE|ILL|SEGV|SYS|TRAP)$|^exception/;

export const NOT_FOUND_STATUS = 127;

/** With these a shell says that it could not start a program. */
export function isLaunchFailure(status: number): boolean {
  return status === 126 || status === NOT_FOUND_STATUS;
}

export function signalName(number: number): string {
  if (isException(-number)) return `exception ${formatStatus(-number)}`;
  return Object.entries(constants.signals).find(([, value]) => value === number)?.[0] ?? `signal ${number}`;
}

/** Whether it is that of a crash, and not of a signal that somebody may have sent to stop a program. */
export function isFault(status: number): boolean {
  return status < 0 && FAULT.test(signalName(-status));
}

/** The status as bash's `$?` would have it. */
export function asBashStatus(status: number): number {
  return status >= 0 ? status : isException(status) ? status >>> 0 : BASH_SIGNAL_BASE - status;
}

/** The inverse of `asBashStatus`. */
export function fromBashStatus(status: number): number {
  return describeShellStatus(status) === undefined ? status : BASH_SIGNAL_BASE - status;
}

/** Completes "The command ...". */
export function describeStatus(status: number): string {
  return status < 0 ? `was ended by ${signalName(-status)}` : `exited with status ${formatStatus(status)}`;
}

/** Whether the status is a signal's, or what a shell makes of one. */
export function namesSignal(status: number): boolean {
  return status < 0 || describeShellStatus(status) !== undefined;
}

/** What a status means that a shell has passed on. Undefined if it is not that of a signal. */
export function describeShellStatus(status: number): string | undefined {
  const number = status - BASH_SIGNAL_BASE;
  if (number < 1 || number > LAST_NAMED_SIGNAL || process.platform === "win32") return undefined;
  return `that is a shell's status for a command that ${signalName(number)} ended`;
}

/** The line that says why a script failed. `command` is short already. */
export function summarizeFailure(status: number, command: string, reason?: string): string {
  return `command failed with exit status: ${formatStatus(status)} (${command})${reason ? `: ${reason}` : ""}`;
}
