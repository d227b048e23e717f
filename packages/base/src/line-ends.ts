import { LIT_KEYWORDS } from "./directives.ts";

const CHECK = /CHECK[\w-]*:/;

/**
 * The text with LF in place of each CR that ends a line on its own. The length stays, and so does every offset.
 *
 * A lone CR ends a line in a file that has no LF, and between two directives that no LF parts, as when an editor has
 * added a last LF to such a file. Any other is data, as it is to lit and FileCheck.
 */
export function withLineFeeds(text: string): string {
  if (!text.includes("\r")) return text;
  if (!text.includes("\n")) return text.replaceAll("\r", "\n");
  return text.replace(/[^\n]+\n?/g, (line) => (joinsDirectives(line) ? line.replace(/\r(?!\n)/g, "\n") : line));
}

function joinsDirectives(line: string): boolean {
  return (
    line.split("\r").filter((piece) => CHECK.test(piece) || LIT_KEYWORDS.some((keyword) => piece.includes(keyword)))
      .length > 1
  );
}
