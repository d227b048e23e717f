import fs from "node:fs";
import { closeDescriptor, openDescriptor } from "../../io/files.ts";
import type { TerminalOptions } from "../../programs/launch.ts";
import { systemError } from "../../system/errors.ts";
import type { Libc } from "../posix/libc.ts";
import { createSpawn, type Spawn } from "../posix/spawn.ts";

/** Linux's pair of devices: `master` is the keyboard and the screen, and `slave` is what the program sees. */
export interface PseudoTerminal {
  readonly master: number;
  readonly slave: number;
  /** Starts a program in a new session whose controlling terminal this is. */
  readonly spawn: Spawn;
  /** Whether the terminal gathers whole lines, as it does unless the program wants each key. */
  gathersLines(): boolean;
}

const { O_RDWR, O_NOCTTY, O_NONBLOCK } = fs.constants;
const IS_POWER = process.arch === "ppc64";
const SET_WINDOW_SIZE = IS_POWER ? 0x80087467 : 0x5414;
/** Indexes in `struct termios`, which has room enough in 64 such numbers. */
const FLAGS = { output: 1, local: 3 } as const;
const PROCESS_OUTPUT = 0x1;
const CANONICAL = IS_POWER ? 0x100 : 0x2;

type FunctionName = "unlock" | "nameOfSlave" | "control" | "getSettings" | "setSettings" | "addOpen";
type Functions = Record<FunctionName, (...args: unknown[]) => number>;

let functions: Promise<Functions> | undefined;

/** The caller closes both descriptors. */
export async function openPseudoTerminal(libc: Libc, { rows, columns }: TerminalOptions): Promise<PseudoTerminal> {
  const c = await (functions ??= bindFunctions());
  const check = (result: number): void => {
    if (result !== 0) throw systemError(libc.errno());
  };
  const master = openDescriptor("/dev/ptmx", O_RDWR | O_NOCTTY | O_NONBLOCK);
  try {
    const name = Buffer.alloc(128);
    const settings = new Uint32Array(64);
    check(c.unlock(master));
    check(c.nameOfSlave(master, name, name.length));
    check(c.control(master, SET_WINDOW_SIZE, Uint16Array.of(rows, columns, 0, 0)));
    check(c.getSettings(master, settings));
    // Or each line would end in CR LF, which no expected output has.
    settings[FLAGS.output]! &= ~PROCESS_OUTPUT;
    check(c.setSettings(master, 0, settings));
    const file = name.toString("latin1", 0, name.indexOf(0));
    // A session's leader gains a controlling terminal by opening it, and not by inheriting a descriptor.
    const addDuplicate: Libc["addDuplicate"] = (actions, _, to) =>
      to === 0 ? c.addOpen(actions, 0, file, O_RDWR, 0) : libc.addDuplicate(actions, 0, to);
    return {
      master,
      spawn: createSpawn({ ...libc, addDuplicate }, true),
      slave: openDescriptor(file, O_RDWR | O_NOCTTY),
      gathersLines: () => c.getSettings(master, settings) === 0 && (settings[FLAGS.local]! & CANONICAL) !== 0,
    };
  } catch (error) {
    closeDescriptor(master);
    throw error;
  }
}

async function bindFunctions(): Promise<Functions> {
  const library = (await import("koffi")).default.load(null);
  return {
    unlock: library.func("unlockpt", "int", ["int"]),
    nameOfSlave: library.func("ptsname_r", "int", ["int", "void *", "size_t"]),
    control: library.func("ioctl", "int", ["int", "unsigned long", "void *"]),
    getSettings: library.func("tcgetattr", "int", ["int", "void *"]),
    setSettings: library.func("tcsetattr", "int", ["int", "int", "void *"]),
    addOpen: library.func("posix_spawn_file_actions_addopen", "int", ["void *", "int", "str", "int", "int"]),
  };
}
