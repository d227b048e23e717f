// An orphan is a process of a test that has left the group that tslit made for it, as `timeout` and `setsid` do.
import { signalProcess } from "../system/process-group.ts";
import {
  HAS_PROC,
  listProcesses,
  readProcFile,
  type Moment,
  type ProcessEntry,
  type ProcessIdentity,
} from "../system/process-table.ts";
import { peek, WATCHDOG_PROGRAM } from "./shared-state.ts";

/** Says whether a process carries something that it can only have inherited from the test. Linux only. */
export type Tag = (entry: ProcessEntry) => boolean;

/** How to know the processes of a test. Their descendants count too, as do the groups and sessions that they lead. */
export interface ProcessQuery {
  /** All children of this process. */
  readonly parent?: number;
  readonly groups?: readonly number[];
  readonly known?: readonly ProcessIdentity[];
  readonly tags?: readonly Tag[];
  /** None is older. This only saves time. */
  readonly since?: Moment;
}

/** Only a process that may not be stopped, because it is another user's, could go on forking for this many rounds. */
const MAX_ROUNDS = 20;

/** The orphans and the members of the groups. */
export function findProcesses({ parent, groups = [], known = [], tags = [], since }: ProcessQuery): ProcessEntry[] {
  if (parent === undefined && groups.length + known.length + (HAS_PROC ? tags.length : 0) === 0) return [];
  const table = new Map(listProcesses(since).map((entry) => [entry.pid, entry]));
  const verdicts = new Map([[process.pid, false]]);
  const isOurs = (pid: number): boolean => {
    const entry = table.get(pid);
    if (entry === undefined || verdicts.has(pid)) return verdicts.get(pid) ?? false;
    verdicts.set(pid, false);
    const belongs =
      entry.parent === parent ||
      groups.includes(entry.group) ||
      groups.includes(entry.session) ||
      known.some((other) => other.pid === pid && other.startTime === entry.startTime) ||
      [entry.parent, entry.group, entry.session].some(isOurs) ||
      (HAS_PROC && !entry.hasEnded && tags.some((tag) => tag(entry)));
    verdicts.set(pid, belongs && !isWatchdog(pid));
    return verdicts.get(pid)!;
  };
  return [...table.values()].filter(({ pid }) => isOurs(pid));
}

/** Stops them all before it kills any, so that none can fork out of sight or lose the parent that it is known by. */
export function killProcesses(query: ProcessQuery): void {
  signalProcesses(stopProcesses(query), "SIGKILL");
}

/** Sends SIGSTOP until no new process turns up, and gives all that got it. */
export function stopProcesses(query: ProcessQuery): ProcessIdentity[] {
  const stopped = new Map<number, ProcessIdentity>();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const known = [...(query.known ?? []), ...stopped.values()];
    const found = findProcesses({ ...query, known }).filter(({ pid }) => !stopped.has(pid));
    if (found.length === 0) break;
    for (const entry of found) stopped.set(entry.pid, entry);
    signalProcesses(found, "SIGSTOP");
  }
  return [...stopped.values()];
}

export function signalProcesses(processes: readonly ProcessIdentity[], signal: NodeJS.Signals): void {
  for (const { pid } of processes) signalProcess(pid, signal);
}

/** A test may run tslit, whose watchdog has its own tests to end and then ends by itself. */
function isWatchdog(pid: number): boolean {
  return pid === peek("watchdog") || readProcFile(`${pid}/cmdline`).includes(`/${WATCHDOG_PROGRAM}\0`);
}
