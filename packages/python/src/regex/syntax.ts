/** A Python regex, with its flags already applied to the nodes that they affect. */
export type RegexNode =
  | CharacterSet
  | { readonly kind: "sequence"; readonly items: readonly RegexNode[] }
  | { readonly kind: "choice"; readonly branches: readonly RegexNode[] }
  | { readonly kind: "anchor"; readonly at: Anchor }
  | { readonly kind: "boundary"; readonly negated: boolean; readonly ascii: boolean }
  | { readonly kind: "capture"; readonly group: number; readonly body: RegexNode }
  | { readonly kind: "reference"; readonly group: number; readonly width: Width }
  | { readonly kind: "atomic"; readonly body: RegexNode }
  | { readonly kind: "look"; readonly behind: boolean; readonly negated: boolean; readonly body: RegexNode }
  | Repeat;

export type Anchor = "start" | "end" | "line-start" | "line-end" | "last-line-end";

/** Matches one character. A literal is a set with one member. */
export interface CharacterSet {
  readonly kind: "set";
  readonly negated: boolean;
  readonly ranges: readonly CodeRange[];
  readonly categories: readonly Category[];
}

export type CodeRange = readonly [first: number, last: number];

/** `\d`, `\s`, `\w` or a negation of one. */
export interface Category {
  readonly name: "d" | "s" | "w";
  readonly negated: boolean;
  readonly ascii: boolean;
}

export interface Repeat {
  readonly kind: "repeat";
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
  readonly body: RegexNode;
}

/** The fewest and the most characters that a node can match. */
export type Width = readonly [min: number, max: number];

export interface ParsedRegex {
  readonly root: RegexNode;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

/** Python would reject the text, or JavaScript cannot match as Python does. The message names the construct. */
export class TranslationError extends Error {}

export function childrenOf(node: RegexNode): readonly RegexNode[] {
  if (node.kind === "sequence") return node.items;
  if (node.kind === "choice") return node.branches;
  return "body" in node ? [node.body] : [];
}

export function widthOf(node: RegexNode): Width {
  switch (node.kind) {
    case "set":
      return [1, 1];
    case "anchor":
    case "boundary":
    case "look":
      return [0, 0];
    case "reference":
      return node.width;
    case "capture":
    case "atomic":
      return widthOf(node.body);
    case "sequence":
      return node.items.map(widthOf).reduce((sum, item) => [sum[0] + item[0], sum[1] + item[1]], [0, 0]);
    case "choice":
      return node.branches.map(widthOf).reduce((all, one) => [Math.min(all[0], one[0]), Math.max(all[1], one[1])]);
    case "repeat": {
      const [min, max] = widthOf(node.body);
      return [min * node.min, max && node.max && max * node.max];
    }
  }
}

export function canBeEmpty(node: RegexNode): boolean {
  return widthOf(node)[0] === 0;
}

/** The one character that `node` matches, if it is a literal. */
export function literalOf(node: RegexNode | undefined): string | undefined {
  if (node?.kind !== "set" || node.negated || node.categories.length > 0 || node.ranges.length !== 1) return undefined;
  const [first, last] = node.ranges[0]!;
  return first === last ? String.fromCodePoint(first) : undefined;
}
