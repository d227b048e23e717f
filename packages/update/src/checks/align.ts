import { CannotUpdate } from "@tslit/formats";
import { anchorsOf } from "./anchors.ts";
import { movesFrom, type Move } from "./moves.ts";
import type { Problem, State, Step } from "./steps.ts";
import type { Scope } from "./scope.ts";

const MOST_STATES = 2_000_000;
/** A path this many units behind a cheaper one is given up, so that scattered changes take linear time. */
const MOST_LAG = 100;
/** Up to this many pairs of a unit and a line, every alignment is weighed. */
const MOST_UNANCHORED_PAIRS = 20_000;

interface Path {
  readonly state: State;
  readonly steps: readonly Step[];
  readonly previous: Path | undefined;
}

/** Gives each unit its line of output, at the least cost in edits. */
export function align(problem: Problem, scope: Scope): Step[] {
  const isLong = problem.units.length * problem.lines.length > MOST_UNANCHORED_PAIRS;
  const anchored = isLong ? search(problem, scope, keepsTo(anchorsOf(problem, scope), problem)) : undefined;
  // With no anchors every unit can be dropped, so there is always a path.
  return anchored ?? search(problem, scope, () => true)!;
}

/** Allows a move that neither edits an anchor nor goes past the line of the next. */
function keepsTo(anchors: ReadonlyMap<number, number>, { units, lines }: Problem): (move: Move) => boolean {
  const lastLines = new Array<number>(units.length + 1).fill(lines.length);
  for (let unit = units.length - 1; unit >= 0; unit--) lastLines[unit] = anchors.get(unit) ?? lastLines[unit + 1]!;
  return ({ state, steps = [] }) =>
    state.line <= lastLines[state.unit]! &&
    !(anchors.has(state.unit - 1) && steps.some(({ kind }) => ["rewrite", "drop", "lose"].includes(kind)));
}

/** This is Dijkstra's search, with a list per cost. */
function search(problem: Problem, scope: Scope, allows: (move: Move) => boolean): Step[] | undefined {
  const start = { unit: 0, line: 0, maySkip: false, scope };
  const byCost: Path[][] = [[{ state: start, steps: [], previous: undefined }]];
  const leastCosts = new Map<number, number>();
  const keyOf = ({ unit, line, maySkip }: State): number =>
    (unit * (problem.lines.length + 1) + line) * 2 + Number(maySkip);

  let furthest = 0;
  for (let cost = 0; cost < byCost.length; cost++) {
    for (const path of byCost[cost] ?? []) {
      if ((leastCosts.get(keyOf(path.state)) ?? cost) < cost) continue;
      if (path.state.unit < furthest - MOST_LAG) continue;
      furthest = Math.max(furthest, path.state.unit);
      if (path.state.unit === problem.units.length) return stepsOf(path);
      for (const { state, steps = [], cost: extra } of movesFrom(path.state, problem).filter(allows)) {
        const key = keyOf(state);
        if ((leastCosts.get(key) ?? Infinity) <= cost + extra) continue;
        leastCosts.set(key, cost + extra);
        (byCost[cost + extra] ??= []).push({ state, steps, previous: path });
      }
      if (leastCosts.size > MOST_STATES)
        throw new CannotUpdate("too much has changed to compare; divide the checks with CHECK-LABEL");
    }
    byCost[cost] = [];
  }
  return undefined;
}

function stepsOf(last: Path): Step[] {
  const lists: (readonly Step[])[] = [];
  for (let path: Path | undefined = last; path; path = path.previous) lists.push(path.steps);
  return lists.reverse().flat();
}
