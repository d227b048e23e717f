// Back-references need the captures of each path, so paths are tried one at a time. Like LLVM, this takes the
// longest match, and of the paths that give it the first in greedy order.
import { LimitError, LIMITS } from "../limits.ts";
import type { Span } from "../text/source.ts";
import type { Automaton } from "./automaton.ts";
import { anchorHolds } from "./nodes.ts";

interface Path {
  index: number;
  position: number;
  /** The slots of "save" states. Shared between paths, so replaced and never changed. */
  slots: readonly number[];
  /** Where each stage started, last first. */
  stages: StageList | undefined;
}

interface StageList {
  readonly position: number;
  readonly previous: StageList | undefined;
}

/** Where each stage starts in the best match that starts with the span and ends within it. */
export function backtrack(automaton: Automaton, text: string, exactText: string, span: Span): number[] | undefined {
  const { states, referencedGroups } = automaton;
  const untried: Path[] = [{ index: 0, position: span.start, slots: [], stages: undefined }];
  const triedForks = new Set<string>();
  let best: StageList | undefined;

  /** Moves a path on by one state. False when it has come to nothing. */
  function advance(path: Path): boolean {
    const state = states[path.index++]!;
    switch (state.kind) {
      case "byte":
        return path.position < span.end && state.value[text.charCodeAt(path.position++)] === 1;
      case "anchor":
        return anchorHolds(state.value, text, path.position);
      case "jump":
        path.index = state.value;
        return true;
      case "stage":
        path.stages = { position: path.position, previous: path.stages };
        return true;
      case "save":
        if (referencedGroups.includes(state.value >> 1)) {
          path.slots = Object.assign([], path.slots, { [state.value]: path.position });
        }
        return true;
      case "fork":
        if (!isFirstVisit(path)) return false;
        untried.push({ ...path, index: state.value });
        return true;
      case "recall": {
        const end = path.slots[2 * state.value.group + 1];
        const captured = exactText.slice(path.slots[2 * state.value.group], end);
        if (end === undefined || !exactText.startsWith(captured, path.position)) return false;
        path.index = state.value.after;
        return (path.position += captured.length) <= span.end;
      }
    }
  }

  function isFirstVisit({ index, position, slots }: Path): boolean {
    const before = triedForks.size;
    if (before >= LIMITS.backReferenceChoices) {
      throw new LimitError(`back-references need more than the limit of ${before} tries: narrow what they refer to`);
    }
    return triedForks.add(`${index} ${position} ${slots.join()}`).size > before;
  }

  for (let path = untried.pop(); path && best?.position !== span.end; path = untried.pop()) {
    let alive = true;
    while (alive && path.index < states.length) alive = advance(path);
    if (alive && path.position > (best?.position ?? -1)) best = path.stages;
  }
  const positions: number[] = [];
  for (let stage = best; stage; stage = stage.previous) positions.push(stage.position);
  return best && positions.reverse();
}
