// `not --status=N`, which LLVM's `not` does not have.
import { formatStatus } from "@tslit/base";
import { describeStatus } from "@tslit/process";
import { ShellError } from "../state/shell-error.ts";

const LAST_STATUS = process.platform === "win32" ? 0xffffffff : 255;

export function isStatusOption(word: string | undefined): word is string {
  return word === "--status" || word?.startsWith("--status=") === true;
}

/** `next` is the word after the option. */
export function readStatusOption(option: string, next: string | undefined): number {
  const digits = /^--status=(\d+|0x[\da-f]+)$/i.exec(option)?.[1];
  if (digits === undefined || Number(digits) > LAST_STATUS) {
    throw new ShellError(`not: expected --status=N with N from 0 to ${LAST_STATUS}, but found '${option}'`);
  }
  if (next === undefined) throw new ShellError(`Error: 'not ${option}' requires a subcommand`);
  if (next === "--crash" || isStatusOption(next))
    throw new ShellError(`not: ${option} cannot be combined with ${next}`);
  return Number(digits);
}

/** Undefined if it is the status that is expected. A program that a signal ended has not exited with any. */
export function describeWrongStatus(status: number, expected: number): string | undefined {
  if (status === expected) return undefined;
  return `${describeStatus(status)}, but status ${formatStatus(expected)} was expected`;
}
