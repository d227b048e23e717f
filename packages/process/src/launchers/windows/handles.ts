import { resources } from "../../worker/worker-resources.ts";
import { checked, systemError, type Kernel } from "../../system/windows/kernel.ts";

const THIS_PROCESS = -1;
const SAME_ACCESS = 0x2;
/** Node's event loop can wait only on an end that is made so, and most programs can use only one that is not. */
const OVERLAPPED = 0x40;
const ACCESS_INFORMATION = 8;
const WRITE_DATA = 0x2;
const APPEND_DATA = 0x4;
const GENERIC_WRITE = 0x40000000;
const SHARE_ALL = 0x7;
const FROM_END = 2;

/** The descriptors of a new pipe: our end, then the other. */
export function createPipe(kernel: Kernel, ourUse: "read" | "write"): [number, number] {
  const ends = new Int32Array(2);
  const error = ourUse === "read" ? kernel.uv_pipe(ends, OVERLAPPED, 0) : kernel.uv_pipe(ends, 0, OVERLAPPED);
  if (error !== 0) throw systemError(error);
  for (const end of ends) resources.descriptors.add(end);
  return ourUse === "read" ? [ends[0]!, ends[1]!] : [ends[1]!, ends[0]!];
}

export function duplicate(kernel: Kernel, handle: number, isInheritable: boolean): number {
  const copy = new BigInt64Array(1);
  checked(
    kernel,
    kernel.DuplicateHandle(THIS_PROCESS, handle, THIS_PROCESS, copy, 0, Number(isInheritable), SAME_ACCESS),
  );
  return Number(copy[0]);
}

/**
 * A new handle that a child can inherit. For ">>" Node opens a file with the right to append and none to write, which
 * is what keeps two writers from overwriting each other. Cygwin takes such a file for one that is closed to it, so its
 * programs get the right to write, as all programs do in lit.
 */
export function handleForChild(kernel: Kernel, descriptor: number, usesCygwin: boolean): number {
  const handle = kernel.uv_get_osfhandle(descriptor);
  const writable =
    usesCygwin && mayOnlyAppend(kernel, handle) ? kernel.ReOpenFile(handle, GENERIC_WRITE, SHARE_ALL, 0) : -1;
  if (writable === -1) return duplicate(kernel, handle, true);
  try {
    kernel.SetFilePointerEx(writable, 0, null, FROM_END);
    return duplicate(kernel, writable, true);
  } finally {
    kernel.CloseHandle(writable);
  }
}

function mayOnlyAppend(kernel: Kernel, handle: number): boolean {
  const access = new Uint32Array(1);
  kernel.NtQueryInformationFile(handle, new BigInt64Array(2), access, access.byteLength, ACCESS_INFORMATION);
  return (access[0]! & (WRITE_DATA | APPEND_DATA)) === APPEND_DATA;
}
