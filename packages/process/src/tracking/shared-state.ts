import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

/** In dist/bin. */
export const WATCHDOG_PROGRAM = "tslit-watchdog.cjs";

const SLOTS = { record: 0, watchdog: 1, regions: 2, lockLimits: 3, token: 4, exitHook: 5, paused: 6 } as const;
type Slot = keyof typeof SLOTS;

/** What `once` gives if the thing could not be made. */
export const NONE = -1;
const UNMADE = 0;
const MAKING = -2;
const MAKE_WAIT_MS = 10_000;

/** A few numbers that all threads and bundles of this process share. A worker inherits them as it starts. */
function sharedState(): Int32Array {
  const key = `tslit watchdog ${TSLIT_DIST_DIRECTORY}`;
  let state = getEnvironmentData(key) as Int32Array | undefined;
  if (state === undefined) {
    state = new Int32Array(new SharedArrayBuffer(Object.keys(SLOTS).length * Int32Array.BYTES_PER_ELEMENT));
    state[SLOTS.token] = 1e9 + Math.floor(Math.random() * 1e9);
    setEnvironmentData(key, state);
  }
  return state;
}

/** The positive number that `make` gave on the first thread to ask, or NONE. */
export function once(slot: Slot, make: () => number): number {
  const state = sharedState();
  if (Atomics.compareExchange(state, SLOTS[slot], UNMADE, MAKING) === UNMADE) {
    try {
      replace(slot, make());
    } catch {
      replace(slot, NONE);
    }
  }
  Atomics.wait(state, SLOTS[slot], MAKING, MAKE_WAIT_MS);
  return peek(slot);
}

/** Like `once`, but makes nothing. */
export function peek(slot: Slot): number {
  const value = Atomics.load(sharedState(), SLOTS[slot]);
  return value > 0 ? value : NONE;
}

export function replace(slot: Slot, value: number): void {
  Atomics.store(sharedState(), SLOTS[slot], value);
  Atomics.notify(sharedState(), SLOTS[slot]);
}

export function waitWhile(slot: Slot, value: number): void {
  Atomics.wait(sharedState(), SLOTS[slot], value);
}

/** From 1. */
export function nextNumber(slot: Slot): number {
  return Atomics.add(sharedState(), SLOTS[slot], 1) + 1;
}

/** Ten random digits. */
export function processToken(): string {
  return String(peek("token"));
}
