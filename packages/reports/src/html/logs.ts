import type { ResultCode, SubResult } from "@tslit/core";
import { sharedLimit, withoutMiddle } from "../text/logs.ts";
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
  const failureLimit = Math.max(SHORTEST_USEFUL_LOG, sharedLimit(lengths(true), ROOM_FOR_FAILURES, LONGEST_LOG));
  const otherLimit = sharedLimit(lengths(false), ROOM_FOR_OTHERS, LONGEST_LOG);

  return ({ code, output }) => {
    const limit = logsFailure(code) ? failureLimit : otherLimit;
    if (output === "") return {};
    if (output.length > limit && limit < SHORTEST_USEFUL_LOG) return { isLogLeftOut: true };
    return { log: withoutMiddle(output, limit).replace(TERMINAL_COLOURS, "") };
  };
}

const logsFailure = (code: ResultCode): boolean => code.isFailure || ["FLAKYPASS", "QUARANTINED"].includes(code.name);
