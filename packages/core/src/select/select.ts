import { isDiscoveryFailure } from "../discovery/folder.ts";
import type { Shard } from "../results/record.ts";
import type { Test } from "../model.ts";
import type { History } from "./history.ts";
import { orderTests, type Order } from "./order.ts";
import { testsOfShard } from "./shard.ts";

export interface SelectionOptions {
  /** A test must match one of these, if there are any. */
  readonly filters: readonly RegExp[];
  /** And none of these. */
  readonly filtersOut: readonly RegExp[];
  /** Only the tests that failed or got no verdict on this machine. */
  readonly onlyFailed: boolean;
  /** Only these tests. */
  readonly among?: ReadonlySet<Test>;
  readonly shard?: Shard;
  readonly shardTimings?: ReadonlyMap<string, number>;
  readonly order: Order;
  readonly maxTests?: number;
}

export interface Plan {
  /** What all the shards run together. */
  readonly selected: readonly Test[];
  /** What runs here, in order. */
  readonly tests: readonly Test[];
}

/** The shard is cut before the tests are ordered, so local history cannot move a test between shards. */
export function selectTests(discovered: readonly Test[], options: SelectionOptions, history: History): Plan {
  const selected = discovered.filter((test) => isWanted(test, options, history));
  const ofShard = options.shard ? testsOfShard(selected, options.shard, options.shardTimings) : selected;
  return { selected, tests: orderTests(ofShard, options.order, history).slice(0, options.maxTests) };
}

function isWanted(test: Test, { filters, filtersOut, onlyFailed, among }: SelectionOptions, history: History): boolean {
  const matches = (pattern: RegExp): boolean => test.name.search(pattern) >= 0;
  if (filtersOut.some(matches)) return false;
  if (isDiscoveryFailure(test)) return true;
  if ((among && !among.has(test)) || (filters.length > 0 && !filters.some(matches))) return false;
  return !onlyFailed || history.needsVerdict(test);
}
