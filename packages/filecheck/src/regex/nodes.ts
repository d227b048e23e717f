/** 256 entries: 1 for each byte in the set. */
export type ByteSet = Uint8Array;

export type Anchor = "line-start" | "line-end" | "word-start" | "word-end";

/**
 * A regex is a flat list of these. Parentheses are marks in the list, not a level of nesting, because in LLVM
 * each part of a group takes the longest text that it can, and the group as a whole has no say.
 */
export type RegexNode =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "run"; readonly set: ByteSet; readonly min: number; readonly max: number }
  | { readonly kind: "anchor"; readonly anchor: Anchor }
  | { readonly kind: "open" | "close" }
  | { readonly kind: "choice"; readonly branches: readonly Regex[] }
  | { readonly kind: "repeat"; readonly body: Regex; readonly min: number; readonly max: number }
  /** Groups count from 1, in the order in which they open. */
  | { readonly kind: "back-reference"; readonly group: number };

export type Regex = readonly RegexNode[];

/** Where each node of a regex starts in the text, and last where the match ends. */
export type Boundaries = readonly number[];

export const OPEN: RegexNode = { kind: "open" };
export const CLOSE: RegexNode = { kind: "close" };
export const LINE_FEED = 10;

export function anchorHolds(anchor: Anchor, text: string, position: number): boolean {
  switch (anchor) {
    case "line-start":
      return position === 0 || text.charCodeAt(position - 1) === LINE_FEED;
    case "line-end":
      return position === text.length || text.charCodeAt(position) === LINE_FEED;
    case "word-start":
      return !isWordAt(text, position - 1) && isWordAt(text, position);
    case "word-end":
      return isWordAt(text, position - 1) && !isWordAt(text, position);
  }
}

const isWordAt = (text: string, position: number): boolean => /\w/.test(text.charAt(position));

const singletons: ByteSet[] = [];

export function setOfByte(byte: number): ByteSet {
  return (singletons[byte] ??= new Uint8Array(256).fill(1, byte, byte + 1));
}
