// Follows all paths through an automaton at once, so the time is at most states × bytes.
// Paths that entered each stage at the same positions form a cohort. Cohorts are kept best first: the earlier start,
// then the later entry to each stage in turn. Paths in one state have the same future, so the first to reach it keeps it.
import type { Automaton, State } from "./automaton.ts";
import { anchorHolds, type ByteSet } from "./nodes.ts";
import type { StartFinder } from "./start-finder.ts";

/** Where a stage was entered, linked to the stages before it. */
interface Cohort {
  readonly matchStart: number;
  readonly position: number;
  readonly previous: Cohort | undefined;
}

/** Paths that wait for a byte, best first. */
class Paths {
  readonly states: number[] = [];
  readonly cohorts: Cohort[] = [];
  count = 0;
}

/** Where each stage starts in the best match from `from` on. A back-reference matches whatever its group could. */
export function simulate(automaton: Automaton, text: string, starts: StartFinder, from: number): number[] | undefined {
  const positions: number[] = [];
  let cohort = new Simulation(automaton.states, text).run(starts, automaton.firstBytes, from);
  for (; cohort; cohort = cohort.previous) positions.push(cohort.position);
  return positions.length > 0 ? positions.reverse() : undefined;
}

class Simulation {
  readonly #states: readonly State[];
  readonly #text: string;
  /** The last position at which each state was reached. */
  readonly #reachedAt: number[];
  readonly #pending: number[] = [];
  #waiting = new Paths();
  #spare = new Paths();
  #best: Cohort | undefined;

  constructor(states: readonly State[], text: string) {
    this.#states = states;
    this.#text = text;
    this.#reachedAt = states.map(() => -1);
  }

  run(starts: StartFinder, firstBytes: ByteSet | undefined, from: number): Cohort | undefined {
    const text = this.#text;
    for (let position = from; position <= text.length; position++) {
      if (this.#waiting.count === 0) {
        if (this.#best) break;
        position = starts.next(position);
        if (position < 0) break;
      }
      if (!this.#best && (!firstBytes || firstBytes[text.charCodeAt(position)] === 1)) {
        this.#pending.push(1);
        this.#spread({ matchStart: position, position, previous: undefined }, position);
      }
      if (this.#waiting.count > 0 && position < text.length) this.#consume(position);
    }
    return this.#best;
  }

  #consume(position: number): void {
    const byte = this.#text.charCodeAt(position);
    const paths = this.#waiting;
    this.#waiting = this.#spare;
    this.#waiting.count = 0;
    this.#spare = paths;
    for (let index = 0; index < paths.count;) {
      const cohort = paths.cohorts[index]!;
      if (this.#best && cohort.matchStart > this.#best.matchStart) break;
      for (; index < paths.count && paths.cohorts[index] === cohort; index++) {
        const state = paths.states[index]!;
        if ((this.#states[state]!.value as ByteSet)[byte] === 1) this.#pending.push(state + 1);
      }
      this.#spread(cohort, position + 1);
    }
  }

  /** Moves the pending paths as far as they go without a byte: through their own stage first, then through the next. */
  #spread(first: Cohort, position: number): void {
    for (let cohort = first; ;) {
      const nextStage = this.#spreadInStage(cohort, position);
      if (nextStage < 0) return;
      cohort = { matchStart: cohort.matchStart, position, previous: cohort };
      if (nextStage === this.#states.length - 1) {
        this.#best = cohort;
        return;
      }
      this.#pending.push(nextStage + 1);
    }
  }

  /** Returns the state that starts the next stage if a path got there, or else -1. */
  #spreadInStage(cohort: Cohort, position: number): number {
    const pending = this.#pending;
    const waiting = this.#waiting;
    let nextStage = -1;
    for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
      if (this.#reachedAt[index] === position) continue;
      this.#reachedAt[index] = position;
      const state = this.#states[index]!;
      if (state.kind === "byte") {
        waiting.states[waiting.count] = index;
        waiting.cohorts[waiting.count++] = cohort;
      } else if (state.kind === "stage") nextStage = index;
      else if (state.kind === "fork") pending.push(state.value, index + 1);
      else if (state.kind === "jump") pending.push(state.value);
      else if (state.kind !== "anchor" || anchorHolds(state.value, this.#text, position)) pending.push(index + 1);
    }
    return nextStage;
  }
}
