import { closeDescriptor } from "../../io/files.ts";
import { streamReaderOf } from "../execa/node-streams.ts";
import type { Exit } from "../launcher.ts";
import { statusOfExitCode } from "../../system/windows/exit-code.ts";
import { describeJob, TICKS_PER_SECOND } from "../../system/windows/jobs.ts";
import { checked, type Kernel } from "../../system/windows/kernel.ts";
import { createPipe, duplicate } from "./handles.ts";
import type { Spawned } from "./spawn.ts";

const FOR_EVER = 0xffffffff;
const ONCE_IN_WAITING_THREAD = 0x8 | 0x4;
const MEMORY_COUNTERS = { bytes: 72, peakAt: 8 };

/**
 * Node's event loop can wait for a pipe but not for a process that it did not start. So the system is asked to close
 * the one writing end of a pipe when the process exits. That takes no polling, and no thread of ours.
 */
export async function waitForExit(kernel: Kernel, spawned: Spawned): Promise<Exit> {
  const [ours, other] = createPipe(kernel, "read");
  const pipe = streamReaderOf(ours);
  const writingEnd = duplicate(kernel, kernel.uv_get_osfhandle(other), false);
  closeDescriptor(other);
  const wait = new BigInt64Array(1);
  const { RegisterWaitForSingleObject: register, closeHandleAddress } = kernel;
  checked(kernel, register(wait, spawned.process, closeHandleAddress, writingEnd, FOR_EVER, ONCE_IN_WAITING_THREAD));
  await pipe.read();
  kernel.UnregisterWait(Number(wait[0]));
  return readExit(kernel, spawned);
}

function readExit(kernel: Kernel, { process, job }: Spawned): Exit {
  const code = new Uint32Array(1);
  checked(kernel, kernel.GetExitCodeProcess(process, code));
  const [unused, system, user] = [new BigInt64Array(1), new BigInt64Array(1), new BigInt64Array(1)];
  kernel.GetProcessTimes(process, unused, unused, system, user);
  const memory = Buffer.alloc(MEMORY_COUNTERS.bytes);
  kernel.K32GetProcessMemoryInfo(process, memory, memory.length);
  return {
    status: statusOfExitCode(code[0]!),
    // The job's time includes the program's children, but Wine keeps none.
    cpuSeconds: describeJob(kernel, job).cpuSeconds || Number(system[0]! + user[0]!) / TICKS_PER_SECOND,
    maxResidentBytes: Number(memory.readBigUInt64LE(MEMORY_COUNTERS.peakAt)),
  };
}
