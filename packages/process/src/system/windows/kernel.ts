import path from "node:path";

/** The functions that we call. A handle is a number. A structure is a buffer, laid out for a 64-bit processor. */
export type Kernel = Record<keyof typeof KERNEL32 | keyof typeof NTDLL | keyof typeof LIBUV, Binding> & {
  /** The address of `CloseHandle`, for the system to call. */
  readonly closeHandleAddress: number;
  addressOf(buffer: Buffer): bigint;
};

type Binding = (...args: readonly (number | string | ArrayBufferView | null)[]) => number;

/** Each function's result, then its parameters. */
const KERNEL32 = {
  AssignProcessToJobObject: "int handle handle",
  CloseHandle: "int handle",
  CreateJobObjectW: "handle data text",
  CreateProcessW: "int text data data data int uint data text data data",
  DeleteProcThreadAttributeList: "void data",
  DuplicateHandle: "int handle handle handle data uint int uint",
  GetExitCodeProcess: "int handle data",
  GetLastError: "uint",
  GetModuleHandleW: "handle text",
  GetProcAddress: "handle handle str",
  GetProcessTimes: "int handle data data data data",
  InitializeProcThreadAttributeList: "int data uint uint data",
  K32GetProcessMemoryInfo: "int handle data uint",
  OpenJobObjectW: "handle uint int text",
  QueryInformationJobObject: "int handle int data uint data",
  RegisterWaitForSingleObject: "int data handle handle handle uint uint",
  ReOpenFile: "handle handle uint uint uint",
  ResumeThread: "int handle",
  SetFilePointerEx: "int handle int64 data uint",
  SetInformationJobObject: "int handle int data uint",
  TerminateJobObject: "int handle uint",
  TerminateProcess: "int handle uint",
  UnregisterWait: "int handle",
  UpdateProcThreadAttribute: "int data uint size_t data size_t data data",
} as const;
const NTDLL = { NtQueryInformationFile: "int handle data data uint int" } as const;
/** Node has a C library of its own, so only its libuv can tell which handle a descriptor is. */
const LIBUV = {
  uv_get_osfhandle: "handle int",
  uv_pipe: "int data int int",
  uv_translate_sys_error: "int int",
} as const;
const TYPES: Readonly<Record<string, string>> = { handle: "intptr_t", data: "void *", text: "str16" };
/** ERROR_BAD_EXE_FORMAT and ERROR_EXE_MACHINE_TYPE_MISMATCH, for which libuv has no code. */
const NOT_A_PROGRAM = [193, 216];

let loaded: { readonly kernel: Kernel | undefined } | undefined;

/** Undefined where execa has to do. Every thread comes to the same answer. */
export function loadKernel(): Kernel | undefined {
  if (process.env.TSLIT_LAUNCHER === "execa" || !["x64", "arm64"].includes(process.arch)) return undefined;
  try {
    loaded ??= { kernel: bindAll() };
  } catch {
    loaded = { kernel: undefined };
  }
  return loaded.kernel;
}

/** Passes on a result that is not zero, and throws for the call that gave zero. */
export function checked(kernel: Kernel, result: number): number {
  if (result !== 0) return result;
  const number = kernel.GetLastError();
  if (NOT_A_PROGRAM.includes(number)) throw Object.assign(new Error("ENOEXEC"), { code: "ENOEXEC", errno: -1 });
  const error = systemError(kernel.uv_translate_sys_error(number));
  throw error.code === "UNKNOWN" ? new Error(`Windows error ${number}`) : error;
}

/** An error like those of Node's own system calls, from libuv's number for it. */
export function systemError(errno: number): NodeJS.ErrnoException {
  const code = process.getBuiltinModule("node:util").getSystemErrorName(errno);
  return Object.assign(new Error(code), { code, errno });
}

/** Not with `import()`, since the main thread needs it at once, even while the process exits. */
function bindAll(): Kernel {
  const require = process.getBuiltinModule("node:module").createRequire(TSLIT_DIST_DIRECTORY + path.sep);
  const koffi = require("koffi") as typeof import("koffi").default;
  const bind = <Name extends string>(file: string | null, table: Record<Name, string>): Record<Name, Binding> => {
    const library = koffi.load(file);
    const bindings = Object.entries<string>(table).map(([name, signature]) => {
      const [result, ...parameters] = signature.split(" ").map((type) => TYPES[type] ?? type);
      return [name, library.func(name, result!, parameters)];
    });
    return Object.fromEntries(bindings) as Record<Name, Binding>;
  };
  const kernel32 = bind("kernel32.dll", KERNEL32);
  return {
    ...kernel32,
    ...bind("ntdll.dll", NTDLL),
    ...bind(null, LIBUV),
    closeHandleAddress: kernel32.GetProcAddress(kernel32.GetModuleHandleW("kernel32.dll"), "CloseHandle"),
    addressOf: (buffer) => koffi.address(buffer),
  };
}
