import type { Test } from "../model.ts";
import type { History } from "./history.ts";

export type Order = { readonly kind: "lexical" | "smart" } | { readonly kind: "random"; readonly seed: number };

/** `tests` come in order of name. Smart order puts the last run's failures first, and then the slowest. */
export function orderTests(tests: readonly Test[], order: Order, history: History): Test[] {
  if (order.kind === "random") return shuffle(tests, order.seed);
  if (order.kind === "lexical") return [...tests];
  return tests
    .map((test) => ({ test, last: history.of(test) ?? { failed: false, seconds: 0 } }))
    .sort(
      ({ last: left }, { last: right }) => Number(right.failed) - Number(left.failed) || right.seconds - left.seconds,
    )
    .map(({ test }) => test);
}

function shuffle<T>(items: readonly T[], seed: number): T[] {
  const shuffled = [...items];
  let state = seed;
  for (let last = shuffled.length - 1; last > 0; last--) {
    state = (state + 0x9e3779b9) | 0;
    const other = Math.floor((scramble(state) / 2 ** 32) * (last + 1));
    [shuffled[last], shuffled[other]] = [shuffled[other]!, shuffled[last]!];
  }
  return shuffled;
}

/** MurmurHash3's finaliser, which turns a counter into evenly spread bits. */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}
