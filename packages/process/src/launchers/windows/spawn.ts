import { createJob, TERMINATED_CODE } from "../../system/windows/jobs.ts";
import { checked, type Kernel } from "../../system/windows/kernel.ts";
import type { Invocation } from "./invocation.ts";
import { duplicate, handleForChild } from "./handles.ts";

const SUSPENDED = 0x4;
/** Ctrl-C then reaches only tslit, which ends the tests in good order. */
const NEW_PROCESS_GROUP = 0x200;
const UNICODE_ENVIRONMENT = 0x400;
const EXTENDED_STARTUP = 0x80000;
const FLAGS = SUSPENDED | NEW_PROCESS_GROUP | UNICODE_ENVIRONMENT | EXTENDED_STARTUP;
const STARTUP = { bytes: 112, flagsAt: 60, handlesAt: 80, attributesAt: 104 };
const USE_STANDARD_HANDLES = 0x100;
const HANDLE_LIST = 0x20002;
const JOB_LIST = 0x2000d;
/** More than the system needs for two attributes. */
const ATTRIBUTE_BYTES = 256;
const HANDLE_BYTES = 8;

export interface Spawned {
  readonly pid: number;
  /** While this handle is open, no other process gets the pid. */
  readonly process: number;
  readonly job: number;
}

export type Spawn = (invocation: Invocation, standardDescriptors: readonly number[]) => Spawned;

/** Makes a function that calls CreateProcess, and has the program in a job of its own before it runs. */
export function createSpawn(kernel: Kernel): Spawn {
  // The system keeps pointers to these between calls, so they are outside the heap, where nothing moves.
  const attributes = Buffer.allocUnsafeSlow(ATTRIBUTE_BYTES);
  const handles = Buffer.allocUnsafeSlow(3 * HANDLE_BYTES);
  const jobs = Buffer.allocUnsafeSlow(HANDLE_BYTES);
  // A program is born in this one, so that it ends with tslit even before it is in its own job, or after it has left.
  jobs.writeBigInt64LE(BigInt(createJob(kernel)));
  const startup = Buffer.alloc(STARTUP.bytes);
  startup.writeUInt32LE(STARTUP.bytes);
  startup.writeUInt32LE(USE_STANDARD_HANDLES, STARTUP.flagsAt);
  startup.writeBigUInt64LE(kernel.addressOf(attributes), STARTUP.attributesAt);
  const setAttribute = (attribute: number, value: Buffer): number =>
    checked(kernel, kernel.UpdateProcThreadAttribute(attributes, 0, attribute, value, value.length, null, null));

  return ({ application, commandLine, cwd, environmentBlock, usesCygwin }, standardDescriptors) => {
    const inherited: number[] = [];
    const created = Buffer.alloc(3 * HANDLE_BYTES);
    const [line, env] = [`${commandLine}\0`, environmentBlock].map((text) => Buffer.from(text, "utf16le"));
    checked(
      kernel,
      kernel.InitializeProcThreadAttributeList(attributes, 2, 0, BigInt64Array.of(BigInt(ATTRIBUTE_BYTES))),
    );
    try {
      const [stdin, stdout, stderr] = standardDescriptors as [number, number, number];
      inherited.push(handleForChild(kernel, stdin, usesCygwin));
      inherited.push(handleForChild(kernel, stdout, usesCygwin));
      // Copies of one handle share their position in the file.
      inherited.push(
        stderr === stdout ? duplicate(kernel, inherited[1]!, true) : handleForChild(kernel, stderr, usesCygwin),
      );
      inherited.forEach((handle, number) => handles.writeBigInt64LE(BigInt(handle), number * HANDLE_BYTES));
      handles.copy(startup, STARTUP.handlesAt);
      // Only these three, and not those that another thread has ready for a program of its own.
      setAttribute(HANDLE_LIST, handles);
      setAttribute(JOB_LIST, jobs);
      checked(kernel, kernel.CreateProcessW(application, line!, null, null, 1, FLAGS, env!, cwd, startup, created));
    } finally {
      kernel.DeleteProcThreadAttributeList(attributes);
      for (const handle of inherited) kernel.CloseHandle(handle);
    }
    // Cygwin takes every child out of a job that allows it, and then no timeout would reach that child.
    return startInJob(kernel, created, !usesCygwin);
  };
}

/** `created` holds the process's handle, its thread's, and its pid. */
function startInJob(kernel: Kernel, created: Buffer, allowsBreakaway: boolean): Spawned {
  const process = Number(created.readBigInt64LE(0));
  const thread = Number(created.readBigInt64LE(HANDLE_BYTES));
  const pid = created.readUInt32LE(2 * HANDLE_BYTES);
  let job: number | undefined;
  try {
    job = createJob(kernel, pid, allowsBreakaway);
    checked(kernel, kernel.AssignProcessToJobObject(job, process));
    kernel.ResumeThread(thread);
    return { pid, process, job };
  } catch (error) {
    kernel.TerminateProcess(process, TERMINATED_CODE);
    kernel.CloseHandle(process);
    if (job !== undefined) kernel.CloseHandle(job);
    throw error;
  } finally {
    kernel.CloseHandle(thread);
  }
}
