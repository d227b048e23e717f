import type { ResultCode, SubResult } from "@tslit/core";
import { formatNumber } from "../text/wording.ts";
import type { PageResult } from "./page-types.ts";

// In characters. They keep the page quick to open, whatever the tests printed.
const LONGEST_LOG = 200_000;
const SHORTEST_USEFUL_LOG = 200;
const ROOM_FOR_FAILURES = 32_000_000;
const ROOM_FOR_OTHERS = 4_000_000;

const TERMINAL_COLOURS = /\x1b\[[\d;]*[mK]/g;

export type LogFitter = (result: SubResult) => Pick<PageResult, "log" | "isLogLeftOut">;

/** Shares the page's room among the logs of `results`. The longest are cut first, in the middle. */
export function logFitter(results: readonly SubResult[]): LogFitter {
  const lengths = (ofFailures: boolean): number[] =>
    results.filter(({ code }) => logsFailure(code) === ofFailures).map(({ output }) => output.length);
  const failureLimit = Math.max(SHORTEST_USEFUL_LOG, lengthLimit(lengths(true), ROOM_FOR_FAILURES));
  const otherLimit = lengthLimit(lengths(false), ROOM_FOR_OTHERS);

  return ({ code, output }) => {
    const limit = logsFailure(code) ? failureLimit : otherLimit;
    if (output === "") return {};
    if (output.length > limit && limit < SHORTEST_USEFUL_LOG) return { isLogLeftOut: true };
    return { log: cut(output, limit).replace(TERMINAL_COLOURS, "") };
  };
}

const logsFailure = (code: ResultCode): boolean => code.isFailure || code.name === "FLAKYPASS";

/** The greatest length at which all the logs together fit in `room`. */
function lengthLimit(lengths: readonly number[], room: number): number {
  for (const [shorter, length] of Float64Array.from(lengths).sort().entries()) {
    const share = Math.floor(room / (lengths.length - shorter));
    if (length > share) return Math.min(share, LONGEST_LOG);
    room -= length;
  }
  return LONGEST_LOG;
}

function cut(log: string, limit: number): string {
  if (log.length <= limit) return log;
  const half = Math.floor(limit / 2);
  const note = `[${formatNumber(log.length - 2 * half)} characters are left out of this page; the JSON report has them]`;
  return `${log.slice(0, half)}\n${note}\n${log.slice(-half)}`;
}
