// What the watchdog is to end if tslit dies, in a file that has no name. Region 0 holds the claims as JSON. Each other
// region is written by one thread and holds process groups: the number, or its negative once the leader has gone. Its
// last slot holds the inode of a pipe of the program that is being launched, whose pid is not known yet.
import fs from "node:fs";
import { uniqueName } from "@tslit/base";
import { NONE, nextNumber, once, peek } from "./shared-state.ts";

/** A run that is under way. */
export interface Claim {
  /** Its temporary folder, which no other run has. */
  readonly folder: string;
  /** No two of its tests have the same name. */
  readonly namesAreUnique: boolean;
  /** A file in that folder which lists edits to undo. */
  readonly undoLog?: string;
}

/** Maps a part of a file into memory. */
export type MapFile = (descriptor: number, offset: number, length: number) => ArrayBuffer | undefined;

export const GROUP_SLOTS = 2047;
export const PIPE_SLOT = GROUP_SLOTS;
const REGION_SLOTS = GROUP_SLOTS + 1;
const SLOT_BYTES = Int32Array.BYTES_PER_ELEMENT;
const USED_BYTES = REGION_SLOTS * SLOT_BYTES;
/** A mapping must start on a page, and these are the largest pages in use. */
const REGION_BYTES = 1 << 16;

/** NONE where there is no watchdog. */
export function recordDescriptor(): number {
  return once("record", () => {
    for (const folder of process.platform === "win32" ? [] : ["/dev/shm", process.env.TMPDIR, "/tmp"]) {
      try {
        const file = `${folder || "/tmp"}/${uniqueName("tslit-watchdog")}`;
        const descriptor = fs.openSync(file, "wx+", 0o600);
        fs.unlinkSync(file);
        return descriptor;
      } catch {
        // The next folder may be writable.
      }
    }
    return NONE;
  });
}

export class Region {
  readonly number = nextNumber("regions");
  private readonly descriptor = recordDescriptor();
  private readonly slots: Int32Array | undefined;

  /** With `map`, an entry costs no system call. */
  constructor(map?: MapFile) {
    // Writing it out first means that a full disk cannot fault a store to the mapping.
    const memory = clearRegion(this.number)
      ? map?.(this.descriptor, this.number * REGION_BYTES, USED_BYTES)
      : undefined;
    this.slots = memory && new Int32Array(memory);
  }

  set(index: number, entry: number): void {
    if (this.slots) this.slots[index] = entry;
    else write(Int32Array.of(entry), this.number * REGION_BYTES + index * SLOT_BYTES);
  }
}

export function clearRegion(number: number): boolean {
  return write(new Int32Array(REGION_SLOTS), number * REGION_BYTES);
}

export function readEntries(descriptor = peek("record")): { readonly entries: number[]; readonly pipes: number[] } {
  const entries: number[] = [];
  const pipes: number[] = [];
  const slots = new Int32Array(REGION_SLOTS);
  const empty = Buffer.alloc(USED_BYTES);
  for (let offset = REGION_BYTES; descriptor !== NONE; offset += REGION_BYTES) {
    if (fs.readSync(descriptor, slots.fill(0), 0, USED_BYTES, offset) === 0) break;
    if (empty.equals(new Uint8Array(slots.buffer))) continue;
    entries.push(...slots.subarray(0, GROUP_SLOTS).filter(Boolean));
    if (slots[PIPE_SLOT] !== 0) pipes.push(slots[PIPE_SLOT]! >>> 0);
  }
  return { entries, pipes };
}

export function writeClaims(claims: readonly Claim[]): void {
  const text = Buffer.from(`${JSON.stringify(claims)}\0`);
  if (text.length <= REGION_BYTES) write(text, 0);
}

export function readClaims(descriptor = peek("record")): Claim[] {
  if (descriptor === NONE) return [];
  try {
    const text = Buffer.allocUnsafe(REGION_BYTES);
    const length = fs.readSync(descriptor, text, 0, REGION_BYTES, 0);
    return JSON.parse(text.toString("utf8", 0, text.subarray(0, length).indexOf(0))) as Claim[];
  } catch {
    return [];
  }
}

/** A record that cannot be written fails no test. */
function write(data: NodeJS.ArrayBufferView, offset: number): boolean {
  try {
    return fs.writeSync(recordDescriptor(), data, 0, data.byteLength, offset) === data.byteLength;
  } catch {
    return false;
  }
}
