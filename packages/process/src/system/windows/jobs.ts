// A job object is to Windows what a process group is elsewhere, except that a process leaves it only by "breaking
// away". Each program has one, named after its pid so that any thread can find it. The system ends its processes when
// tslit ends in any way.
import path from "node:path";
import { checked, loadKernel, type Kernel } from "./kernel.ts";

const EXTENDED_LIMITS = { kind: 9, bytes: 144, flagsAt: 16 };
const ACCOUNTING = { kind: 1, bytes: 48, userTimeAt: 0, systemTimeAt: 8, activeProcessesAt: 40 };
/** Without it a crash may wait for somebody to close a dialog. */
const DIE_ON_UNHANDLED_EXCEPTION = 0x400;
const BREAKAWAY_OK = 0x800;
const KILL_ON_JOB_CLOSE = 0x2000;
const QUERY_AND_TERMINATE = 0x4 | 0x8;
/** What lit's timeout leaves as the exit code. */
export const TERMINATED_CODE = 15;
export const TICKS_PER_SECOND = 1e7;

/** One with no `group` has no name. */
export function createJob(kernel: Kernel, group?: number, allowsBreakaway = false): number {
  const job = checked(kernel, kernel.CreateJobObjectW(null, group === undefined ? null : jobName(group)));
  const limits = Buffer.alloc(EXTENDED_LIMITS.bytes);
  const flags = KILL_ON_JOB_CLOSE | DIE_ON_UNHANDLED_EXCEPTION | (allowsBreakaway ? BREAKAWAY_OK : 0);
  limits.writeUInt32LE(flags, EXTENDED_LIMITS.flagsAt);
  checked(kernel, kernel.SetInformationJobObject(job, EXTENDED_LIMITS.kind, limits, limits.length));
  return job;
}

export function describeJob(kernel: Kernel, job: number): { readonly members: number; readonly cpuSeconds: number } {
  const record = Buffer.alloc(ACCOUNTING.bytes);
  kernel.QueryInformationJobObject(job, ACCOUNTING.kind, record, record.length, null);
  const ticks = record.readBigInt64LE(ACCOUNTING.userTimeAt) + record.readBigInt64LE(ACCOUNTING.systemTimeAt);
  return { members: record.readUInt32LE(ACCOUNTING.activeProcessesAt), cpuSeconds: Number(ticks) / TICKS_PER_SECOND };
}

/** False if the job has no members. Windows cannot ask a program to end, so any signal but 0 ends them all at once. */
export function signalJob(group: number, signal: string | number): boolean {
  const kernel = loadKernel();
  if (kernel === undefined) return signalTree(group, signal);
  const job = kernel.OpenJobObjectW(QUERY_AND_TERMINATE, 0, jobName(group));
  if (job === 0) return false;
  const hasMembers = describeJob(kernel, job).members > 0;
  if (signal !== 0) kernel.TerminateJobObject(job, TERMINATED_CODE);
  kernel.CloseHandle(job);
  return hasMembers;
}

/** With no job, all that can be found is the descendants whose parents are still running. */
function signalTree(pid: number, signal: string | number): boolean {
  try {
    process.kill(pid, 0);
    if (signal === 0) return true;
    const taskkill = path.join(process.env.SYSTEMROOT ?? "C:\\Windows", "System32", "taskkill.exe");
    const { spawnSync } = process.getBuiltinModule("node:child_process");
    const { status } = spawnSync(taskkill, ["/F", "/T", "/PID", String(pid)], { stdio: "ignore", windowsHide: true });
    return status === 0 || process.kill(pid, "SIGKILL");
  } catch {
    return false;
  }
}

function jobName(group: number): string {
  return `tslit-${process.pid}-${group}`;
}
