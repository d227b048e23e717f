import { describeLookAlike, nearestLookAlike } from "@tslit/base";
import { describePerlSyntax } from "@tslit/filecheck";
import type { Row } from "../compare/align.ts";
import { decode } from "../markdown/console-block.ts";
import type { ExpectedLine } from "../markdown/markdown-line.ts";

/** Past this, a search for the odd character would take long. */
const MAX_LOOK_ALIKE_LENGTH = 1000;

/** Why a line does not match, where the diff alone would not tell. */
export function hintFor(row: Row): string | undefined {
  if (row.kind === "same" || row.kind === "added") return undefined;
  const { source, pieces } = row.expected;
  if (row.kind === "removed" && source === "") return "an empty line counts as output, even before the next command";
  const perlSyntax = pieces.map((piece) => ("regex" in piece ? describePerlSyntax(piece.regex) : undefined));
  return perlSyntax.find(Boolean) ?? (row.kind === "changed" ? lookAlikeHint(row.expected, row.actual) : undefined);
}

function lookAlikeHint(expected: ExpectedLine, actual: string): string | undefined {
  if (actual.length > MAX_LOOK_ALIKE_LENGTH) return undefined;
  const found = decode(actual);
  const accepts = (line: string): boolean => expected.matches(Buffer.from(line).toString("latin1"));
  const wanted = expected.pieces.length === 1 ? decode(expected.head) : nearestLookAlike(found, accepts);
  return wanted === undefined ? undefined : describeLookAlike(wanted, found);
}
