import fs from "node:fs";
import { readProcFile, type Moment } from "../../system/process-table.ts";
import { findProcesses } from "../../tracking/orphans.ts";

/** Where in the kernel a thread sleeps that waits for time, a child, a lock, a pipe or a signal, and so not for a key. */
const OTHER_WAITS = /nanosleep|^do_wait|futex|pipe_|sigsuspend|sigtimedwait|pause/;

/** Whether no thread of the session that `leader` leads has work to do, and one of them may be waiting for input. */
export function seemsToWaitForInput(leader: Moment): boolean {
  let mayWait = false;
  for (const { pid } of findProcesses({ groups: [leader.pid], since: leader })) {
    for (const thread of threadsOf(pid)) {
      const stat = readProcFile(`${pid}/task/${thread}/stat`);
      const state = stat[stat.lastIndexOf(")") + 2];
      if (state === "R" || state === "D") return false;
      mayWait ||= state === "S" && !OTHER_WAITS.test(readProcFile(`${pid}/task/${thread}/wchan`));
    }
  }
  return mayWait;
}

function threadsOf(pid: number): string[] {
  try {
    return fs.readdirSync(`/proc/${pid}/task`);
  } catch {
    return [];
  }
}
