import type { Check } from "../checks/check.ts";
import type { Span } from "../text/source.ts";
import type { Searcher } from "./searcher.ts";

export interface UnorderedEnd {
  /** The end of the last CHECK-DAG group's matches. */
  readonly position: number;
  /** The CHECK-NOTs after that group. They hold up to the next match, which is not yet known. */
  readonly excluded: readonly Check[];
}

/** Matches CHECK-DAG groups, and the CHECK-NOTs that divide them. Undefined after a failure. */
export function matchUnordered(
  searcher: Searcher,
  checks: readonly Check[],
  from: number,
  allowOverlap: boolean,
): UnorderedEnd | undefined {
  let position = from;
  let excluded: Check[] = [];
  let group: Span[] = [];
  for (const [index, check] of checks.entries()) {
    if (check.kind === "not") {
      excluded.push(check);
      continue;
    }
    if (!(allowOverlap ? widenGroup : joinGroup)(searcher, check, position, group)) return undefined;
    if (checks[index + 1]?.kind === "dag") continue;
    if (!searcher.exclude(excluded, { start: position, end: group[0]!.start })) return undefined;
    position = group.at(-1)!.end;
    excluded = [];
    group = [];
  }
  return { position, excluded };
}

/** Adds the first match that overlaps none in the group, which is kept in order. */
function joinGroup(searcher: Searcher, check: Check, from: number, group: Span[]): boolean {
  for (let index = 0, position = from; ; index++) {
    const match = searcher.expect(check, position);
    if (!match) return false;
    while (index < group.length && group[index]!.end <= match.start) index++;
    const next = group[index];
    if (!next || match.end <= next.start) {
      searcher.record(check, match, { kind: "matched" });
      group.splice(index, 0, match);
      return true;
    }
    searcher.record(check, match, { kind: "discarded", overlapped: next });
    position = next.end;
  }
}

/** Where matches may overlap, the group is one span that covers them all. */
function widenGroup(searcher: Searcher, check: Check, from: number, group: Span[]): boolean {
  const match = searcher.expect(check, from);
  if (!match) return false;
  searcher.record(check, match, { kind: "matched" });
  const { start, end } = group[0] ?? match;
  group[0] = { start: Math.min(start, match.start), end: Math.max(end, match.end) };
  return true;
}
