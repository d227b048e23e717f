import { decodeIfUtf8, mergeConflicts, TSLIT_KEYWORDS, withLineFeeds } from "@tslit/base";
import { MalformedTestError } from "../errors.ts";
import { anyOf } from "../regex-source.ts";
import type { Directive } from "./test-script.ts";

const END = "END.";
/** These were plain text before they were keywords, so `CHECK-FINALLY:` must stay a check. */
const WHOLE_WORDS: readonly string[] = TSLIT_KEYWORDS;

/**
 * Makes a function that finds the directives of a file. The leftmost keyword of a line counts, wherever it stands,
 * even inside a word, and takes the rest of that line. `END.` with nothing after it ends the search.
 */
export function directiveScanner(keywords: readonly string[]): (source: Buffer, file: string) => Directive[] {
  // The search runs on one character for each byte, so only the directives need be valid UTF-8.
  const keywordByBytes = new Map(keywords.map((word) => [Buffer.from(word).toString("latin1"), word]));
  const pattern = new RegExp(`(${anyOf(keywordByBytes.keys())})([^\\n]*)`, "g");

  return (source, file) => {
    const bytes = withLineFeeds(source.toString("latin1"));
    const lineAt = lineCounter(bytes);
    const directives: Directive[] = [];
    pattern.lastIndex = 0;
    for (let match = pattern.exec(bytes); match !== null; match = pattern.exec(bytes)) {
      const keyword = keywordByBytes.get(match[1]!)!;
      const rest = match[2]!;
      if (keyword === END && rest.trim() !== "") continue;
      if (WHOLE_WORDS.includes(keyword) && /[\w-]/.test(bytes.charAt(match.index - 1))) {
        pattern.lastIndex = match.index + 1;
        continue;
      }

      const line = lineAt(match.index);
      const text = decodeIfUtf8(rest.endsWith("\r") ? rest.slice(0, -1) : rest);
      if (text === undefined) {
        throw new MalformedTestError(file, line, `This '${keyword}' line is not valid UTF-8; save the file as UTF-8`);
      }
      directives.push({ keyword, text, line });
      if (keyword === END) break;
    }
    refuseConflict(bytes, directives, file);
    return directives;
  };
}

/** Both sides of such a conflict would run. One without a directive is data, as in the tests of a tool that reads them. */
function refuseConflict(text: string, directives: readonly Directive[], file: string): void {
  let next = 0;
  for (const { firstLine, lastLine } of mergeConflicts(text)) {
    while (next < directives.length && directives[next]!.line < firstLine) next++;
    if (next === directives.length || directives[next]!.line > lastLine) continue;
    const reason = "This merge conflict holds a directive; resolve it, or put 'END.' above it if it is test data";
    throw new MalformedTestError(file, firstLine, reason);
  }
}

/** The offsets must be asked for in rising order. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let lineEnd = text.indexOf("\n");
  return (offset) => {
    for (; lineEnd !== -1 && lineEnd < offset; lineEnd = text.indexOf("\n", lineEnd + 1)) line++;
    return line;
  };
}
