// `tslit-watchdog.cjs PID TOKEN STAT` ends the tests of a tslit that has died. See `startWatchdog`.
import { parseStat, sweep } from "@tslit/process";
import { undoLogged } from "@tslit/update";

const RECORD_DESCRIPTOR = 3;
const POLL_MS = 100;

const [parent, token = "", stat = ""] = process.argv.slice(2);

function sweepOnceOrphaned(diedAt?: number): void {
  // Under the execa launcher the pipe also closes when the thread that made it ends.
  if (process.ppid === Number(parent)) setTimeout(sweepOnceOrphaned, POLL_MS);
  else sweep(RECORD_DESCRIPTOR, token, diedAt, undoLogged);
}

sweepOnceOrphaned(parseStat(stat)?.startTime);
