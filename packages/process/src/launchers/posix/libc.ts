import type { MapFile } from "../../tracking/record.ts";

/** The C library's functions that we call. A pointer is a typed array, used only for the length of the call. */
export interface Libc {
  errno(): number;
  pipe(ends: Int32Array): number;
  setNonBlocking(descriptor: number): void;
  setCloseOnExec(descriptor: number): void;
  read(descriptor: number, buffer: Uint8Array, length: number): number;
  write(descriptor: number, buffer: Uint8Array, length: number): number;
  poll(records: Int32Array, count: number, timeoutMs: number): number;
  kill(pid: number, signal: number): number;
  wait4(pid: number, status: Int32Array, options: number, usage: BigInt64Array): number;
  /** A descriptor that is readable once the process has exited, or -1 where the system has none. */
  openProcess(pid: number): number;
  /** Shared with the file, and never unmapped. */
  mapFile: MapFile;
  initActions(actions: Uint8Array): number;
  destroyActions(actions: Uint8Array): number;
  addDuplicate(actions: Uint8Array, from: number, to: number): number;
  addChangeDirectory(actions: Uint8Array, directory: string): number;
  /** Only glibc has it, since 2.34. */
  addCloseFrom?(actions: Uint8Array, descriptor: number): number;
  initAttributes(attributes: Uint8Array): number;
  setFlags(attributes: Uint8Array, flags: number): number;
  setDefaultSignals(attributes: Uint8Array, signals: Uint8Array): number;
  setSignalMask(attributes: Uint8Array, signals: Uint8Array): number;
  spawn(
    pid: Int32Array,
    executable: string,
    actions: Uint8Array,
    attributes: Uint8Array,
    argv: readonly (string | null)[],
    env: readonly (string | null)[],
  ): number;
}

export const IS_LINUX = process.platform === "linux";

const LINUX_O_CLOEXEC = 0x80000;
const LINUX_PIDFD_OPEN = 434;
const READ_AND_WRITE = 0x3;
const MAP_SHARED = 0x1;
const F_SETFD = 2;
const FD_CLOEXEC = 1;
const F_SETFL = 4;
const O_NONBLOCK = IS_LINUX ? 0x800 : 0x4;
/** The processors on which these constants and our 64-bit layouts hold. */
const ARCHITECTURES = ["x64", "arm64", "riscv64", "loong64", "ppc64"];

/** Throws if koffi or one of the functions is missing. */
export async function loadLibc(): Promise<Libc> {
  if (!ARCHITECTURES.includes(process.arch)) throw new Error(`no posix_spawn bindings for ${process.arch}`);
  const { default: koffi } = await import("koffi");
  const library = koffi.load(null);
  const bind = (name: string, ...parameters: string[]): ReturnType<typeof library.func> =>
    library.func(name, "int", parameters);
  const pipe = IS_LINUX ? bind("pipe2", "void *", "int") : bind("pipe", "void *");
  const fcntl = bind("fcntl", "int", "int", "...");
  // Linux passes variable arguments as it does fixed ones.
  const syscall = IS_LINUX ? bind("syscall", "long", "long", "long") : undefined;
  return {
    errno: () => koffi.errno(),
    pipe: IS_LINUX ? (ends) => pipe(ends, LINUX_O_CLOEXEC) : pipe,
    setNonBlocking: (descriptor) => void fcntl(descriptor, F_SETFL, "int", O_NONBLOCK),
    setCloseOnExec: (descriptor) => void fcntl(descriptor, F_SETFD, "int", FD_CLOEXEC),
    read: bind("read", "int", "void *", "size_t"),
    write: bind("write", "int", "void *", "size_t"),
    poll: bind("poll", "void *", "unsigned long", "int"),
    kill: bind("kill", "int", "int"),
    wait4: bind("wait4", "int", "void *", "int", "void *"),
    openProcess: (pid) => syscall?.(LINUX_PIDFD_OPEN, pid, 0) ?? -1,
    mapFile(descriptor, offset, length) {
      const map = library.func("mmap", "intptr_t", ["void *", "size_t", "int", "int", "int", "int64_t"]);
      const address = BigInt(map(null, length, READ_AND_WRITE, MAP_SHARED, descriptor, offset));
      // Electron forbids an ArrayBuffer on outside memory.
      return address === -1n ? undefined : optional(() => koffi.view(address, length));
    },
    initActions: bind("posix_spawn_file_actions_init", "void *"),
    destroyActions: bind("posix_spawn_file_actions_destroy", "void *"),
    addDuplicate: bind("posix_spawn_file_actions_adddup2", "void *", "int", "int"),
    addChangeDirectory: bind("posix_spawn_file_actions_addchdir_np", "void *", "str"),
    addCloseFrom: optional(() => bind("posix_spawn_file_actions_addclosefrom_np", "void *", "int")),
    initAttributes: bind("posix_spawnattr_init", "void *"),
    setFlags: bind("posix_spawnattr_setflags", "void *", "short"),
    setDefaultSignals: bind("posix_spawnattr_setsigdefault", "void *", "void *"),
    setSignalMask: bind("posix_spawnattr_setsigmask", "void *", "void *"),
    spawn: bind("posix_spawn", "void *", "str", "void *", "void *", "const char **", "const char **"),
  };
}

function optional<Binding>(bind: () => Binding): Binding | undefined {
  try {
    return bind();
  } catch {
    return undefined;
  }
}
