import { SETTING_KEYWORDS } from "@tslit/base";
import { parseTestScript } from "../../shtest/directives/parse.ts";
import type { TestScript } from "../../shtest/directives/test-script.ts";
import { MalformedTestError } from "../../shtest/errors.ts";
import type { PageSource } from "../page/source.ts";

const CONDITION = new RegExp(`^ {0,3}<!--[ \\t]*((?:${SETTING_KEYWORDS.join("|")}|TIME_LIMIT:).*)-->[ \\t]*$`);
/** An element that shows its text as it is, or a comment of several lines. */
const QUOTATION =
  /^[ \t]*(?:(?:<\w[^<>\n]*>[ \t]*)*?<(pre|code|textarea|script|style)\b[^]*?(?:<\/\1>|(?![^]))|<!--(?!.*-->)[^]*?(?:-->|(?![^])))/gim;

/** ShTest's conditions, from comments such as `<!-- REQUIRES: zlib -->` above the first code block. */
export function conditionsOf({ file, lines }: PageSource): TestScript {
  const head = lines.slice(0, headLength(lines)).join("\n");
  const unquoted = head.replace(QUOTATION, (text) => text.replace(/[^\n]/g, ""));
  const directives = unquoted.split("\n").map((text) => CONDITION.exec(text)?.[1] ?? "");
  return parseTestScript(Buffer.from(directives.join("\n"), "latin1"), file, { withTslitKeywords: true });
}

/** One further down would seem to be about the block below it. */
export function refuseLateConditions({ file, lines }: PageSource, commentLines: readonly number[]): void {
  const head = headLength(lines);
  const late = commentLines.find((line) => line > head && CONDITION.test(lines[line - 1]!));
  if (late === undefined) return;
  throw new MalformedTestError(file, late, "a condition holds for the whole file; move it above the first code block");
}

function headLength(lines: readonly string[]): number {
  const index = lines.findIndex((text) => /^[ \t>\d.)*+-]*(?:```|~~~)/.test(text));
  return index < 0 ? lines.length : index;
}
