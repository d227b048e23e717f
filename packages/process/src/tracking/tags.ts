// A tag is what a process inherits from its test and keeps when it has lost its group and its parent. Nothing is added
// to a test's environment for this, since the test could see it: the variables here are those that lit gives it too.
import fs from "node:fs";
import { orUndefined, sleepSync, TEMP_VARIABLES } from "@tslit/base";
import type { Environment } from "../programs/launch.ts";
import { HAS_PROC, readProcess, readProcFile, type ProcessEntry } from "../system/process-table.ts";
import { readClaims } from "./record.ts";
import { nextNumber, processToken } from "./shared-state.ts";
import type { Tag } from "./orphans.ts";

const MAX_EXEC_WAIT_MS = 200;

/** The processes that have a run's temporary folder, or one inside it, in a variable such as TMPDIR. */
export function runTag(folder: string): Tag {
  return environmentTag((text) => hasTemporaryFolder(text, `${folder}\0`) || hasTemporaryFolder(text, `${folder}/`));
}

/** The processes of the test that has this environment, if that tells it from every other. */
export function testTag(env: Environment): Tag {
  const name = `\0LIT_CURRENT_TESTCASE=${env.LIT_CURRENT_TESTCASE}\0`;
  const isOfRun = (text: string): boolean => {
    const values = Object.values(env);
    const claim = readClaims().find(({ folder, namesAreUnique }) => namesAreUnique && values.includes(folder));
    return claim !== undefined && hasTemporaryFolder(text, `${claim.folder}\0`);
  };
  const isTagged = environmentTag((text) => text.includes(name) && isOfRun(text));
  // One that is still below tslit may serve other tests too, as a warm server does. It ends with the run.
  return (entry) => isTagged(entry) && !isBelowUs(entry);
}

/**
 * A number for a bash script to set as its limit on file locks. Linux has not enforced that limit since 2.4, and every
 * descendant keeps it, even one that clears or overwrites its environment.
 */
export function newLockLimit(): string {
  return `${processToken()}${String(nextNumber("lockLimits") % 1e8).padStart(8, "0")}`;
}

/** The processes whose limit starts with these digits: a script's limit, or the token that all of ours start with. */
export function lockLimitTag(digits: string): Tag {
  return ({ pid }) =>
    /^Max file locks +(\d{18}) /m.exec(readProcFile(`${pid}/limits`))?.[1]?.startsWith(digits) ?? false;
}

/**
 * If tslit is killed in the middle of a launch, the new group is in no record. A program whose environment does not
 * tag it, as after `env -i`, is then known by `output`, a new pipe that only it gets. This gives that pipe's inode.
 */
export function pipeToKnowBy(env: Environment, output: number | undefined): number | undefined {
  if (!HAS_PROC || output === undefined || env.TMPDIR?.includes("/lit-tmp-")) return undefined;
  return fs.fstatSync(output).ino;
}

export function pipeTag(inode: number): Tag {
  const writesThere = (pid: number, descriptor: number): boolean =>
    orUndefined(() => fs.readlinkSync(`/proc/${pid}/fd/${descriptor}`)) === `pipe:[${inode}]`;
  return ({ pid }) => writesThere(pid, 1) || writesThere(pid, 2);
}

function environmentTag(matches: (text: string) => boolean): Tag {
  let ownStartTime: number | undefined;
  return (entry) => {
    ownStartTime ??= readProcess(process.pid)?.startTime ?? Infinity;
    return entry.startTime >= ownStartTime && matches(`\0${environmentOf(entry)}`);
  };
}

/** No other variable will do: a person who looks into the folder has it in PWD. */
function hasTemporaryFolder(environment: string, start: string): boolean {
  return TEMP_VARIABLES.some((name) => environment.includes(`\0${name}=${start}`));
}

function isBelowUs({ parent }: ProcessEntry): boolean {
  if (parent === process.pid) return true;
  const above = readProcess(parent);
  return above !== undefined && isBelowUs(above);
}

/** In the middle of an exec a process has neither arguments nor an environment. Nor has a thread of the kernel. */
function environmentOf({ pid }: ProcessEntry): string {
  for (let waitedMs = 0; ; waitedMs++) {
    const text = readProcFile(`${pid}/environ`);
    if (text !== "" || waitedMs === MAX_EXEC_WAIT_MS) return text;
    if (readProcFile(`${pid}/cmdline`) !== "") return readProcFile(`${pid}/environ`);
    if (!/^VmSize/m.test(readProcFile(`${pid}/status`))) return "";
    sleepSync(1);
  }
}
