import fs from "node:fs";
import { namesIn, orUndefined } from "@tslit/base";

/** A pid is used again after its process ends. With the start time it names one process for good. */
export interface ProcessIdentity {
  readonly pid: number;
  /** In the system's own units, good only for comparing. */
  readonly startTime: number;
}

export interface ProcessEntry extends ProcessIdentity {
  readonly parent: number;
  readonly group: number;
  readonly session: number;
  readonly hasEnded: boolean;
  readonly isStopped: boolean;
}

/** A process, and when it was started, on the clock of `performance.now()`. */
export interface Moment {
  readonly pid: number;
  readonly atMs: number;
}

export const HAS_PROC = process.platform === "linux";

/** In less time than this the system cannot go through all of its pids. */
const PID_CYCLE_MS = 1000;
/** Asking for this many pids one by one is cheaper than listing them all. */
const MAX_PROBES = 48;
const MAX_LISTINGS = 4;
const EXITING_FLAG = 0x4;

/** Every process, or at least those that were started since that moment. */
export function listProcesses(since?: Moment): ProcessEntry[] {
  if (!HAS_PROC) return listWithPs();
  const entries = new Map<number, ProcessEntry | undefined>();
  // One that ends after it was listed may have left a child that is not in the list, as a daemon does.
  for (let listing = 0, isSettled = false; !isSettled && listing < MAX_LISTINGS; listing++) {
    isSettled = true;
    for (const pid of listPids(since)) {
      if (entries.has(pid)) continue;
      const entry = readProcess(pid);
      entries.set(pid, entry);
      if (entry === undefined || entry.hasEnded) isSettled = false;
    }
  }
  return [...entries.values()].filter((entry) => entry !== undefined);
}

/** Linux only. */
export function readProcess(pid: number): ProcessEntry | undefined {
  return parseStat(readProcFile(`${pid}/stat`));
}

/** The name in brackets may hold anything, so the fields are counted from its end. */
export function parseStat(text: string): ProcessEntry | undefined {
  if (text === "") return undefined;
  const fields = text.slice(text.lastIndexOf(")") + 2).split(" ", 20);
  return {
    pid: parseInt(text),
    parent: Number(fields[1]),
    group: Number(fields[2]),
    session: Number(fields[3]),
    hasEnded: fields[0] === "Z" || (Number(fields[6]) & EXITING_FLAG) !== 0,
    isStopped: fields[0] === "T",
    startTime: Number(fields[19]),
  };
}

/** Empty if the process has gone or is not ours to read. */
export function readProcFile(name: string): string {
  return orUndefined(() => fs.readFileSync(`/proc/${name}`, "utf8")) ?? "";
}

function listPids(since: Moment | undefined): number[] {
  const isRecent = since !== undefined && performance.now() - since.atMs < PID_CYCLE_MS;
  const newest = isRecent ? Number(readProcFile("loadavg").split(" ")[4]) : NaN;
  if (!isRecent || !(newest >= since.pid)) return allPids();
  if (newest - since.pid > MAX_PROBES) return allPids().filter((pid) => pid >= since.pid && pid <= newest);
  const pids: number[] = [];
  for (let pid = since.pid; pid <= newest; pid++) {
    // Threads answer to their numbers too, and in a short run most of those are ours.
    if (fs.existsSync(`/proc/${pid}`) && !fs.existsSync(`/proc/self/task/${pid}`)) pids.push(pid);
  }
  return pids;
}

function allPids(): number[] {
  return namesIn("/proc").map(Number).filter(Boolean);
}

/** The `ps` of macOS does not tell sessions. */
export function listWithPs(): ProcessEntry[] {
  if (process.platform === "win32") return [];
  const columns = ["pid", "ppid", "pgid", "state", "lstart"].flatMap((column) => ["-o", `${column}=`]);
  const { stdout } = process
    .getBuiltinModule("node:child_process")
    .spawnSync("/bin/ps", ["-A", ...columns], { env: {}, encoding: "utf8", maxBuffer: Infinity });
  return [...(stdout ?? "").matchAll(/^ *(\d+) +(\d+) +(\d+) +(\S)\S* +(.+)$/gm)].map((match) => ({
    pid: Number(match[1]),
    parent: Number(match[2]),
    group: Number(match[3]),
    session: Number(match[3]),
    hasEnded: match[4] === "Z",
    isStopped: match[4] === "T",
    startTime: Date.parse(match[5]!) / 1000,
  }));
}
