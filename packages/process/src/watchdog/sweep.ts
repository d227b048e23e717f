import { removeTree } from "@tslit/base";
import { signalGroup, signalProcess } from "../system/process-group.ts";
import { lockLimitTag, pipeTag, runTag } from "../tracking/tags.ts";
import { HAS_PROC, readProcess } from "../system/process-table.ts";
import { killProcesses } from "../tracking/orphans.ts";
import { readClaims, readEntries } from "../tracking/record.ts";

/** Ends all that a record still lists. `diedAt` is a start time that no process of the dead tslit can exceed. */
export function sweep(record: number, token: string, diedAt = Infinity, undo?: (log: string) => void): void {
  const claims = readClaims(record);
  const { entries, pipes } = readEntries(record);
  if (claims.length + entries.length + pipes.length === 0) return;
  const groups = entries.filter((entry) => !isReused(entry, diedAt)).map(Math.abs);
  const tags = [lockLimitTag(token), ...claims.map(({ folder }) => runTag(folder)), ...pipes.map(pipeTag)];
  killProcesses({ groups, tags });
  for (const group of groups) signalGroup(group, "SIGKILL");
  for (const { folder, undoLog } of claims) {
    if (undoLog !== undefined) undo?.(undoLog);
    try {
      removeTree(folder);
    } catch {
      // There is nobody left to tell.
    }
  }
}

/** A number is not used again while its group has members, so a process that has it is the leader or a stranger. */
function isReused(entry: number, diedAt: number): boolean {
  if (HAS_PROC) {
    const holder = readProcess(Math.abs(entry));
    return holder !== undefined && (entry < 0 || holder.startTime > diedAt);
  }
  return entry < 0 && signalProcess(-entry, 0);
}
