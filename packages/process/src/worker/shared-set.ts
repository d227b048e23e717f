import { GROUP_SLOTS, type Region } from "../tracking/record.ts";

/** Positive numbers, written by one thread. A member never moves, so another thread that reads them misses none. */
export class SharedSet {
  /** Gets a copy of each change that this thread makes. */
  mirror: Region | undefined;
  private readonly slots: Int32Array;

  constructor(memory: Int32Array) {
    this.slots = memory.subarray(0, GROUP_SLOTS);
  }

  add(member: number): void {
    this.replace(0, member);
  }

  delete(member: number): void {
    this.replace(member, 0);
  }

  /** Only in the mirror, where that says of a group that its leader has gone. */
  negate(member: number): void {
    const index = this.slots.indexOf(member);
    if (index >= 0) this.mirror?.set(index, -member);
  }

  members(): number[] {
    return [...this.slots.filter((member) => member !== 0)];
  }

  private replace(old: number, value: number): void {
    const index = this.slots.indexOf(old);
    if (index < 0) return;
    Atomics.store(this.slots, index, value);
    this.mirror?.set(index, value);
  }
}
