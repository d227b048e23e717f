import { Refusal } from "../refusal.ts";
import { movesFrom, type Problem, type State, type Step } from "./moves.ts";
import type { Scope } from "./scope.ts";

const MOST_STATES = 2_000_000;
/** A path this many units behind a cheaper one is given up, so that scattered changes take linear time. */
const MOST_LAG = 100;

interface Path {
  readonly state: State;
  readonly steps: readonly Step[];
  readonly previous: Path | undefined;
}

/** Gives each unit its line of output, at the least cost in edits. This is Dijkstra's search, with a list per cost. */
export function align(problem: Problem, scope: Scope): Step[] {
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
      for (const { state, steps = [], cost: extra } of movesFrom(path.state, problem)) {
        const key = keyOf(state);
        if ((leastCosts.get(key) ?? Infinity) <= cost + extra) continue;
        leastCosts.set(key, cost + extra);
        (byCost[cost + extra] ??= []).push({ state, steps, previous: path });
      }
      if (leastCosts.size > MOST_STATES)
        throw new Refusal("too much has changed to compare; divide the checks with CHECK-LABEL");
    }
    byCost[cost] = [];
  }
  throw new Error("every unit can be dropped, so there is always a path");
}

function stepsOf(last: Path): Step[] {
  const lists: (readonly Step[])[] = [];
  for (let path: Path | undefined = last; path; path = path.previous) lists.push(path.steps);
  return lists.reverse().flat();
}
