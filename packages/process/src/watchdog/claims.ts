import path from "node:path";
import { runTag } from "../tracking/tags.ts";
import { killProcesses } from "../tracking/orphans.ts";
import { readClaims, writeClaims, type Claim } from "../tracking/record.ts";
import { dismissWatchdogAtExit } from "./dismiss-watchdog.ts";
import { startWatchdog } from "./start-watchdog.ts";

/** Makes a run's temporary folder the tag of its tests' processes. What this returns kills those that are left. */
export function claimRun(claim: Claim): () => void {
  const since = { pid: process.pid, atMs: 0 };
  writeClaims([...readClaims(), claim]);
  return () => {
    killProcesses({ tags: [runTag(claim.folder)], since });
    writeClaims(readClaims().filter(({ folder }) => folder !== claim.folder));
  };
}

/** Until what this returns is called, the edits that the log lists are undone if tslit dies. Its folder then goes. */
export function claimUndoLog(undoLog: string, undo: () => void): () => void {
  dismissWatchdogAtExit();
  startWatchdog();
  writeClaims([...readClaims(), { folder: path.dirname(undoLog), namesAreUnique: false, undoLog }]);
  // Before the sweep at exit, which removes the log.
  process.prependListener("exit", undo);
  return () => {
    process.off("exit", undo);
    writeClaims(readClaims().filter((claim) => claim.undoLog !== undoLog));
  };
}
