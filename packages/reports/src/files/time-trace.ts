import type { RunRecord, TestResult } from "@tslit/core";
import { hasVerdict } from "../runs/stored-run.ts";
import { jsonWithList } from "./json-pieces.ts";

/** The text of --time-trace-output, in pieces: Chrome's trace format, with a process for each worker of each shard. */
export function timeTraceReport({ results }: RunRecord): Iterable<string> {
  return jsonWithList({}, "traceEvents", traceEvents(results));
}

interface Lane {
  readonly pid: number;
  endSeconds: number;
}

function* traceEvents(results: readonly TestResult[]): Iterable<object> {
  const executed = results.filter(hasVerdict).filter(({ code }) => code.name !== "UNSUPPORTED");
  const origin = executed.reduce((first, { startSeconds = Infinity }) => Math.min(first, startSeconds), Infinity);
  const lanes = new Map<string, Lane>();
  for (const { name, shard, worker, startSeconds, elapsedSeconds = 0 } of executed) {
    const key = `${shard}/${worker}`;
    const lane = lanes.get(key) ?? { pid: lanes.size + 1, endSeconds: 0 };
    lanes.set(key, lane);
    // lit's JSON has no start times, so its tests are laid end to end.
    const start = startSeconds === undefined ? lane.endSeconds : startSeconds - origin;
    lane.endSeconds = start + elapsedSeconds;
    yield { dur: microseconds(elapsedSeconds), name, ph: "X", pid: lane.pid, tid: 1, ts: microseconds(start) };
  }
}

function microseconds(seconds: number): number {
  return Math.round(seconds * 1e6);
}
