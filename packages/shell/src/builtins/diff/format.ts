import type { Change, Span } from "./changes.ts";

export type DiffFormat = "unified" | "context";
/** The left, then the right. */
export type Pair<Item> = readonly [Item, Item];

type Lines = readonly string[];

/** Changes that are close enough to share their context, and the spans that cover both. */
interface Hunk extends Change {
  readonly changes: readonly Change[];
}

/** As in lit, a last line with no newline is printed as it is, with no remark. */
export function formatDiff(
  format: DiffFormat,
  [leftName, rightName]: Pair<string>,
  lines: Pair<Lines>,
  changes: readonly Change[],
  contextLines: number,
): string {
  const hunks = groupIntoHunks(changes, lines[0].length, contextLines);
  return format === "unified"
    ? `--- ${leftName}\n+++ ${rightName}\n${hunks.map((hunk) => unifiedHunk(hunk, lines)).join("")}`
    : `*** ${leftName}\n--- ${rightName}\n${hunks.map((hunk) => contextHunk(hunk, lines)).join("")}`;
}

function groupIntoHunks(changes: readonly Change[], leftLength: number, contextLines: number): Hunk[] {
  const groups: Change[][] = [];
  for (const change of changes) {
    const group = groups.at(-1);
    if (group && change.left.start - group.at(-1)!.left.end <= 2 * contextLines) group.push(change);
    else groups.push([change]);
  }
  return groups.map((group) => {
    const [first, last] = [group[0]!, group.at(-1)!];
    const above = Math.min(contextLines, first.left.start);
    const below = Math.min(contextLines, leftLength - last.left.end);
    const cover = (side: keyof Change): Span => ({ start: first[side].start - above, end: last[side].end + below });
    return { left: cover("left"), right: cover("right"), changes: group };
  });
}

function unifiedHunk(hunk: Hunk, [left, right]: Pair<Lines>): string {
  const range = ({ start, end }: Span): string =>
    end - start === 1 ? `${end}` : `${start === end ? start : start + 1},${end - start}`;
  const body = withContext(
    hunk,
    "left",
    left,
    " ",
    (change) => mark("-", left, change.left) + mark("+", right, change.right),
  );
  return `@@ -${range(hunk.left)} +${range(hunk.right)} @@\n${body}`;
}

function contextHunk(hunk: Hunk, [left, right]: Pair<Lines>): string {
  const range = ({ start, end }: Span): string => (end - start <= 1 ? `${end}` : `${start + 1},${end}`);
  const half = (side: keyof Change, lines: Lines, sign: string): string => {
    if (hunk.changes.every((change) => isEmpty(change[side]))) return "";
    const signFor = (change: Change): string => (isEmpty(change.left) || isEmpty(change.right) ? sign : "! ");
    return withContext(hunk, side, lines, "  ", (change) => mark(signFor(change), lines, change[side]));
  };
  const leftHalf = `*** ${range(hunk.left)} ****\n${half("left", left, "- ")}`;
  return `***************\n${leftHalf}--- ${range(hunk.right)} ----\n${half("right", right, "+ ")}`;
}

function withContext(
  hunk: Hunk,
  side: keyof Change,
  lines: Lines,
  indent: string,
  show: (change: Change) => string,
): string {
  let text = "";
  let start = hunk[side].start;
  for (const change of hunk.changes) {
    text += mark(indent, lines, { start, end: change[side].start }) + show(change);
    start = change[side].end;
  }
  return text + mark(indent, lines, { start, end: hunk[side].end });
}

function mark(sign: string, lines: Lines, span: Span): string {
  return isEmpty(span) ? "" : sign + lines.slice(span.start, span.end).join(sign);
}

function isEmpty({ start, end }: Span): boolean {
  return start === end;
}
