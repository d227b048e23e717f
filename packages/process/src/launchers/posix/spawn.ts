import fs from "node:fs";
import type { Launch } from "../../programs/launch.ts";
import { systemError } from "../../system/errors.ts";
import { IS_LINUX, type Libc } from "./libc.ts";

/** Room for any C library's opaque structures. */
const OPAQUE_BYTES = 512;
const SET_PROCESS_GROUP = 0x2;
const SET_DEFAULT_SIGNALS = 0x4;
const SET_SIGNAL_MASK = 0x8;
const SET_SESSION = IS_LINUX ? 0x80 : 0x400;
/** macOS cannot make a pipe that closes on exec in one step, but it can close everything that was not asked for. */
const CLOSE_OTHER_DESCRIPTORS = IS_LINUX ? 0 : 0x4000;

/** The descriptors become the child's 0, 1, 2 and so on, one after the other. */
export type Spawn = (launch: Launch, descriptors: readonly number[]) => number;

/** Makes a function that calls posix_spawn and gives the child's pid. */
export function createSpawn(libc: Libc, startsSession = hasTerminal()): Spawn {
  const attributes = createAttributes(libc, startsSession);
  if (IS_LINUX && !libc.addCloseFrom) closeInheritedOnExec(libc);
  const actions = new Uint8Array(OPAQUE_BYTES);
  const pid = new Int32Array(1);
  return ({ executable, argv, cwd, env }, descriptors) => {
    const variables: (string | null)[] = [];
    for (const name in env) variables.push(`${name}=${env[name]}`);
    variables.push(null);
    libc.initActions(actions);
    try {
      descriptors.forEach((descriptor, number) => check(libc.addDuplicate(actions, descriptor, number)));
      // Those that tslit itself inherited, such as make's job server, do not close on exec.
      check(libc.addCloseFrom?.(actions, descriptors.length) ?? 0);
      check(libc.addChangeDirectory(actions, cwd));
      check(libc.spawn(pid, executable, actions, attributes, [...argv, null], variables));
      return pid[0]!;
    } finally {
      libc.destroyActions(actions);
    }
  };
}

/**
 * For a C library that cannot close the rest of the descriptors in a child, as musl and glibc before 2.34 cannot. All
 * that Node and tslit open close on exec already, so those that tslit inherited need marking just once.
 */
function closeInheritedOnExec(libc: Libc): void {
  const names = fs.existsSync("/proc/self/fd") ? fs.readdirSync("/proc/self/fd") : [];
  for (const descriptor of names.map(Number)) if (descriptor > 2) libc.setCloseOnExec(descriptor);
}

function check(errno: number): void {
  if (errno !== 0) throw systemError(errno);
}

/** Node ignores SIGPIPE, and a child would inherit that, so every signal is put back to its default. */
function createAttributes(libc: Libc, startsSession: boolean): Uint8Array {
  const attributes = new Uint8Array(OPAQUE_BYTES);
  const signals = new Uint8Array(OPAQUE_BYTES);
  // A new session is a new group too, and parts the child from the terminal. It costs more, so it needs that reason.
  const grouping = startsSession ? SET_SESSION : SET_PROCESS_GROUP;
  check(libc.initAttributes(attributes));
  check(libc.setSignalMask(attributes, signals));
  check(libc.setDefaultSignals(attributes, signals.fill(0xff)));
  check(libc.setFlags(attributes, grouping | SET_DEFAULT_SIGNALS | SET_SIGNAL_MASK | CLOSE_OTHER_DESCRIPTORS));
  return attributes;
}

export function hasTerminal(): boolean {
  try {
    fs.closeSync(fs.openSync("/dev/tty", fs.constants.O_RDONLY | fs.constants.O_NONBLOCK));
    return true;
  } catch {
    return false;
  }
}
