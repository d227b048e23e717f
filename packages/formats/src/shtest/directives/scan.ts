import { decodeIfUtf8, withLineFeeds } from "@tslit/base";
import { MalformedTestError } from "../errors.ts";
import { anyOf } from "../regex-source.ts";
import type { Directive } from "./test-script.ts";

const END = "END.";

/**
 * Makes a function that finds the directives of a file. The leftmost keyword of a line counts, wherever it stands,
 * even inside a word, and takes the rest of that line. `END.` with nothing after it ends the search.
 */
export function directiveScanner(keywords: readonly string[]): (source: Buffer, file: string) => Directive[] {
  // The search runs on one character for each byte, so only the directives need be valid UTF-8.
  const keywordByBytes = new Map([...keywords, END].map((word) => [Buffer.from(word).toString("latin1"), word]));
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

      const line = lineAt(match.index);
      const text = decodeIfUtf8(rest.endsWith("\r") ? rest.slice(0, -1) : rest);
      if (text === undefined) {
        throw new MalformedTestError(file, line, `This '${keyword}' line is not valid UTF-8; save the file as UTF-8`);
      }
      directives.push({ keyword, text, line });
      if (keyword === END) break;
    }
    return directives;
  };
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
