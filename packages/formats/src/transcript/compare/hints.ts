import { describeLookAlike, nearestLookAlike } from "@tslit/base";
import { decode } from "../page/bytes.ts";
import type { ExpectedLine } from "../page/page.ts";
import type { Row } from "./align.ts";

/** Past this, a search for the odd character would take long. */
const MAX_LOOK_ALIKE_LENGTH = 1000;
/** A prompt that is indented, lacks its space or continues nothing, before some text. */
const FALSE_PROMPT = /^(?:[ \t]*\$|[ \t]?>(?![>=])).*[^ \t]/;

/** Why a line does not match, where the diff alone would not tell. */
export function hintFor(row: Row): string | undefined {
  if (row.kind === "same" || row.kind === "added") return undefined;
  const { source, patternHint } = row.expected;
  if (row.kind === "removed" && source === "") return "an empty line counts as output, even before the next command";
  const hint = patternHint ?? (row.kind === "changed" ? lookAlikeHint(row.expected, row.actual) : undefined);
  return hint ?? (hidesCommand(row) ? "this line counts as output, since a command starts with '$ '" : undefined);
}

/** Whether the page's line was probably meant to be run: it starts like a command, and the output's does not. */
export function hidesCommand(row: Row): row is Row & { readonly expected: ExpectedLine } {
  if (row.kind === "same" || row.kind === "added" || !FALSE_PROMPT.test(row.expected.source)) return false;
  return row.kind !== "changed" || row.actual.trimStart()[0] !== row.expected.source.trimStart()[0];
}

function lookAlikeHint(expected: ExpectedLine, actual: string): string | undefined {
  if (actual.length > MAX_LOOK_ALIKE_LENGTH) return undefined;
  const found = decode(actual);
  const accepts = (line: string): boolean => expected.matches(Buffer.from(line).toString("latin1"));
  const wanted = expected.isPlain ? decode(expected.head) : nearestLookAlike(found, accepts);
  return wanted === undefined ? undefined : describeLookAlike(wanted, found);
}
