import {
  canBeEmpty,
  literalOf,
  type Anchor,
  type Category,
  type CharacterSet,
  type RegexNode,
  type Repeat,
} from "./syntax.ts";

export interface EmittedRegex {
  /** For the flag "u" and no other. */
  readonly source: string;
  /** The number in `source` of each group that was kept. */
  readonly groupNumbers: ReadonlyMap<number, number>;
}

const ANCHORS: Readonly<Record<Anchor, string>> = {
  start: "^",
  end: "$",
  "line-start": "(?<=^|\\n)",
  "line-end": "(?=\\n|$)",
  "last-line-end": "(?=\\n?$)",
};

const CATEGORIES: Readonly<Record<Category["name"], { readonly ascii: string; readonly unicode: string }>> = {
  d: { ascii: "0-9", unicode: "\\p{Nd}" },
  s: { ascii: "\\t-\\r ", unicode: "\\p{White_Space}\\x1c-\\x1f" },
  w: { ascii: "\\w", unicode: "\\p{L}\\p{N}_" },
};

/** Writes a pattern in JavaScript's syntax. Only `usedGroups` capture. */
export function emitRegex(root: RegexNode, usedGroups: ReadonlySet<number>): EmittedRegex {
  const groupNumbers = new Map<number, number>();
  let groupCount = 0;

  const emit = (node: RegexNode, backwards: boolean): string => {
    switch (node.kind) {
      case "set":
        return emitSet(node);
      case "anchor":
        return ANCHORS[node.at];
      case "boundary":
        return emitBoundary(node, undefined, undefined);
      case "sequence":
        return node.items
          .map((item, index, items) =>
            item.kind === "boundary" ? emitBoundary(item, items[index - 1], items[index + 1]) : emit(item, backwards),
          )
          .join("");
      case "choice":
        return `(?:${node.branches.map((branch) => emit(branch, backwards)).join("|")})`;
      case "capture":
        if (!usedGroups.has(node.group)) return emit(node.body, backwards);
        groupNumbers.set(node.group, ++groupCount);
        return `(${emit(node.body, backwards)})`;
      case "reference":
        return `(?:\\${groupNumbers.get(node.group)})`;
      case "look":
        return `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}${emit(node.body, node.behind)})`;
      case "repeat":
        return emitRepeat(node, emit(node.body, backwards));
      case "atomic": {
        // A look-ahead is never entered again. In a look-behind the width is fixed, so there is nothing to give back.
        if (backwards || node.body.kind === "set") return emit(node.body, backwards);
        const number = ++groupCount;
        return `(?:(?=(${emit(node.body, backwards)}))\\${number})`;
      }
    }
  };
  // V8 finds empty matches between the halves of a surrogate pair, where no whole character follows.
  const betweenCharacters = canBeEmpty(root) ? "(?=[^]|$)" : "";
  return { source: betweenCharacters + emit(root, false), groupNumbers };
}

function emitRepeat({ min, max, lazy, body }: Repeat, source: string): string {
  // JavaScript's "?" does not accept an empty match of what it follows.
  if (min === 0 && max === 1 && canBeEmpty(body)) return lazy ? `(?:|${source})` : `(?:${source}|)`;
  const bounds = `{${min},${max === Infinity ? "" : max}}`;
  const quantifier = { "{0,}": "*", "{1,}": "+", "{0,1}": "?" }[bounds] ?? bounds;
  return `${body.kind === "set" ? source : `(?:${source})`}${quantifier}${lazy ? "?" : ""}`;
}

/** JavaScript's `\b` knows only ASCII. Beside a literal letter, one side of the boundary is already settled. */
function emitBoundary(
  { negated, ascii }: RegexNode & { kind: "boundary" },
  before: RegexNode | undefined,
  after: RegexNode | undefined,
): string {
  const word = `[${CATEGORIES.w[ascii ? "ascii" : "unicode"]}]`;
  const isLetter = (node: RegexNode | undefined): boolean => /\w/.test(literalOf(node) ?? "");
  const [same, other] = negated ? ["!", "="] : ["=", "!"];
  if (isLetter(after)) return `(?<${other}${word})`;
  if (isLetter(before)) return `(?${other}${word})`;
  const boundary = `(?:(?<=${word})(?${other}${word})|(?<!${word})(?${same}${word}))`;
  // Python's \B does not match in an empty text.
  return negated ? `(?!^$)${boundary}` : boundary;
}

function emitSet(set: CharacterSet): string {
  const literal = literalOf(set);
  if (literal !== undefined) return emitCharacter(literal.codePointAt(0)!, /[$()*+.?[\\\]^{|}]/);
  const membersOf = ({ name, ascii }: Category): string => CATEGORIES[name][ascii ? "ascii" : "unicode"];
  const members = [
    ...set.ranges.map((range) => [...new Set(range)].map((code) => emitCharacter(code, /[-[\\\]^]/)).join("-")),
    ...set.categories.filter((category) => !category.negated).map(membersOf),
  ].join("");
  // A class cannot hold another, so a negated category stands beside it.
  const negations = set.categories
    .filter((category) => category.negated)
    .map((category) => `[^${membersOf(category)}]`);
  if (negations.length === 0) return `[${set.negated ? "^" : ""}${members}]`;
  if (set.negated) return `(?:(?!${negations.join("|")})[^${members}])`;
  if (negations.length === 1 && members === "") return negations[0]!;
  // One way to match each character, or a repeat of the set would backtrack exponentially.
  return `(?:(?=${negations.join("|")}|[${members}])[^])`;
}

function emitCharacter(code: number, special: RegExp): string {
  if (code === 0x0a) return "\\n";
  if (code < 0x20 || code > 0x7e) return `\\u{${code.toString(16)}}`;
  const character = String.fromCharCode(code);
  return special.test(character) ? `\\${character}` : character;
}
