import { LimitError, LIMITS } from "../limits.ts";
import { setOfByte, type Anchor, type ByteSet, type Regex, type RegexNode } from "./nodes.ts";

/** Unless it says otherwise, a state leads to the one after it. All have one shape, which keeps V8 fast. */
export type State =
  | { readonly kind: "byte"; readonly value: ByteSet }
  | { readonly kind: "anchor"; readonly value: Anchor }
  /** To the next state if that works out, else to the one numbered. */
  | { readonly kind: "fork"; value: number }
  | { readonly kind: "jump"; value: number }
  /** Starts the numbered stage. The last stage is the end of the match. */
  | { readonly kind: "stage"; readonly value: number }
  /** Notes the position in a slot: 2n where group n opens, 2n + 1 where it closes. */
  | { readonly kind: "save"; readonly value: number }
  /** The states up to `after` are a copy of the group's, for a matcher that keeps no captures. */
  | { readonly kind: "recall"; readonly value: { readonly group: number; after: number } };

/** A stage is a part of the regex that takes the longest text it can before the later ones get a say. */
export interface Automaton {
  readonly states: readonly State[];
  /** The stage that each top-level node starts with, and last the final stage. */
  readonly stageOfNode: readonly number[];
  readonly referencedGroups: readonly number[];
  /** The bytes that a match can start with. Undefined when it may be empty. */
  readonly firstBytes: ByteSet | undefined;
}

/** Undefined when a back-reference lies within its own group, so that nothing can match. */
export function buildAutomaton(regex: Regex): Automaton | undefined {
  return new AutomatonBuilder().build(regex);
}

class AutomatonBuilder {
  readonly #states: State[] = [];
  readonly #openGroups: { readonly group: number; readonly start: number }[] = [];
  readonly #closedGroups = new Map<number, { readonly start: number; readonly end: number }>();
  readonly #referencedGroups = new Set<number>();
  #groupCount = 0;
  #stageCount = 0;

  build(regex: Regex): Automaton | undefined {
    const stageOfNode: number[] = [];
    for (const node of regex) {
      stageOfNode.push(this.#stageCount);
      this.#node(node, true);
    }
    stageOfNode.push(this.#stageCount);
    this.#stage();
    if (this.#states.some((state) => state.kind === "recall" && state.value.after < 0)) return undefined;
    return {
      states: this.#states,
      stageOfNode,
      referencedGroups: [...this.#referencedGroups],
      firstBytes: firstBytesOf(this.#states),
    };
  }

  #node(node: RegexNode, topLevel: boolean): void {
    if (node.kind === "repeat") return this.#repeatGroup(node.body, node.min, node.max, topLevel);
    if (topLevel) this.#stage();
    switch (node.kind) {
      case "text":
        for (const character of node.text) this.#add({ kind: "byte", value: setOfByte(character.charCodeAt(0)) });
        return;
      case "run":
        return this.#repeat(() => this.#add({ kind: "byte", value: node.set }), node.min, node.max, false);
      case "anchor":
        return this.#add({ kind: "anchor", value: node.anchor });
      case "open":
        this.#add({ kind: "save", value: 2 * ++this.#groupCount });
        this.#openGroups.push({ group: this.#groupCount, start: this.#states.length });
        return;
      case "close": {
        const { group, start } = this.#openGroups.pop()!;
        this.#closedGroups.set(group, { start, end: this.#states.length });
        return this.#add({ kind: "save", value: 2 * group + 1 });
      }
      case "choice":
        return this.#choice(node.branches);
      case "back-reference":
        return this.#recall(node.group);
    }
  }

  #choice(branches: readonly Regex[]): void {
    const exits = branches.map((branch, index) => {
      const fork = index < branches.length - 1 ? this.#pending("fork") : undefined;
      for (const node of branch) this.#node(node, false);
      const exit = this.#pending("jump");
      if (fork) fork.value = this.#states.length;
      return exit;
    });
    for (const exit of exits) exit.value = this.#states.length;
  }

  #repeatGroup(body: Regex, min: number, max: number, topLevel: boolean): void {
    const groupsBefore = this.#groupCount;
    const addBody = (staged: boolean): void => {
      this.#groupCount = groupsBefore;
      for (const node of body) this.#node(node, staged);
    };
    if (max > 0) return this.#repeat(addBody, min, max, topLevel);
    // Never entered, yet its groups have numbers.
    if (topLevel) this.#stage();
    const skip = this.#pending("jump");
    addBody(false);
    skip.value = this.#states.length;
  }

  /** x{2,4} is x x? x? x, and x{2,} is x x+. The order decides which copy gets which text. */
  #repeat(addBody: (staged: boolean) => void, min: number, max: number, staged: boolean): void {
    if (max === 0) return;
    if (min === 0) return this.#optional(() => this.#repeat(addBody, 1, max, false), staged);
    for (let copy = 1; copy < min; copy++) addBody(staged);
    if (max === Infinity) {
      if (staged) this.#stage();
      const start = this.#states.length;
      addBody(false);
      this.#optional(() => this.#add({ kind: "jump", value: start }), false);
    } else {
      for (let copy = min; copy < max; copy++) this.#optional(() => addBody(false), staged);
      addBody(staged);
    }
  }

  #optional(addBody: () => void, staged: boolean): void {
    if (staged) this.#stage();
    const fork = this.#pending("fork");
    addBody();
    fork.value = this.#states.length;
  }

  #recall(group: number): void {
    const recall = { group, after: -1 };
    this.#add({ kind: "recall", value: recall });
    this.#referencedGroups.add(group);
    const original = this.#closedGroups.get(group);
    if (!original) return;
    const shift = this.#states.length - original.start;
    for (const state of this.#states.slice(original.start, original.end)) {
      if (state.kind === "fork" || state.kind === "jump") this.#add({ kind: state.kind, value: state.value + shift });
      else this.#add(state.kind === "stage" ? { kind: "jump", value: this.#states.length + 1 } : state);
    }
    recall.after = this.#states.length;
  }

  #stage(): void {
    this.#add({ kind: "stage", value: this.#stageCount++ });
  }

  /** Adds a state whose target the caller sets later. */
  #pending(kind: "fork" | "jump"): { value: number } {
    const state = { kind, value: -1 };
    this.#add(state);
    return state;
  }

  #add(state: State): void {
    if (this.#states.push(state) > LIMITS.regexStates) {
      throw new LimitError(`the pattern needs more than the limit of ${LIMITS.regexStates} states: repeat less of it`);
    }
  }
}

function firstBytesOf(states: readonly State[]): ByteSet | undefined {
  const sets = new Set<ByteSet>();
  const reached = new Set([0]);
  for (const index of reached) {
    const state = states[index];
    if (!state) return undefined;
    if (state.kind === "byte") sets.add(state.value);
    if (state.kind === "fork" || state.kind === "jump") reached.add(state.value);
    if (state.kind !== "byte" && state.kind !== "jump") reached.add(index + 1);
  }
  const union = new Uint8Array(256);
  for (const set of sets) for (let byte = 0; byte < 256; byte++) union[byte]! |= set[byte]!;
  return union;
}
