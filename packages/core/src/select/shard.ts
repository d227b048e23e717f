import type { Shard } from "../results/record.ts";
import { compareNames } from "../compare-names.ts";

interface Named {
  readonly name: string;
}

/**
 * One shard's tests, in order of name. Every machine cuts the same partition, because nothing goes into it but the
 * names, the number of shards and the given durations.
 */
export function testsOfShard<T extends Named>(
  tests: readonly T[],
  shard: Shard,
  secondsByName?: ReadonlyMap<string, number>,
): T[] {
  const sorted = tests.toSorted(compareNames);
  const owners = secondsByName && assignByDuration(durationsOf(sorted, secondsByName), shard.count);
  return sorted.filter((_, position) => (owners?.[position] ?? position % shard.count) === shard.index - 1);
}

/** Longest first, each to the shard with the least so far. Returns each duration's shard, from 0. */
export function assignByDuration(durations: readonly number[], shardCount: number): number[] {
  const loads = new Float64Array(Math.min(shardCount, durations.length));
  const owners = new Array<number>(durations.length);
  const longestFirst = [...durations.keys()].sort((left, right) => durations[right]! - durations[left]!);
  for (const position of longestFirst) {
    let lightest = 0;
    for (let shard = 1; shard < loads.length; shard++) if (loads[shard]! < loads[lightest]!) lightest = shard;
    owners[position] = lightest;
    // No test is free, or all those that took no time would fall to one shard.
    loads[lightest]! += Math.max(durations[position]!, 1e-6);
  }
  return owners;
}

/** A test with no duration gets the median of those that have one. */
function durationsOf(tests: readonly Named[], secondsByName: ReadonlyMap<string, number>): number[] {
  const durations = tests.map((test) => secondsByName.get(test.name));
  const known = durations.filter((seconds) => seconds !== undefined).sort((left, right) => left - right);
  const middle = (known.length - 1) / 2;
  const median = known.length === 0 ? 1 : (known[Math.floor(middle)]! + known[Math.ceil(middle)]!) / 2;
  return durations.map((seconds) => seconds ?? median);
}
