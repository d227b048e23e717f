// comment = "tslit-ignore" ["-file"] ["(" name {"," name} ")"]
// A name is a rule, or the prefix, word, variable or feature at fault. There is no colon, so FileCheck never sees a
// directive in it.
import { addTo } from "@tslit/base";
import type { Finding } from "./finding.ts";

const COMMENT = /(?<![\w-])tslit-ignore(-file)?(?![\w-])(?:\(([^()]*)\))?/;
const ONLY_MARKER = /^\W*(?:(?:REM|rem|dnl|C|COM)\b\W*)?$/;
const WHOLE_FILE = 0;
const EVERYTHING = "*";

/** A comment on a line of its own covers the next line, and one that follows something covers its own line. */
export function withoutSilenced(findings: readonly Finding[], lines: readonly string[]): Finding[] {
  if (findings.length === 0) return [];
  const namesByLine = new Map<number, string[]>();
  lines.forEach((text, index) => {
    const match = COMMENT.exec(text);
    if (match === null) return;
    const line = match[1] ? WHOLE_FILE : index + (ONLY_MARKER.test(text.slice(0, match.index)) ? 2 : 1);
    for (const name of match[2]?.split(",") ?? [EVERYTHING]) addTo(namesByLine, line, name.trim());
  });
  const covers = (line: number, { rule, name }: Finding): boolean =>
    namesByLine.get(line)?.some((given) => given === EVERYTHING || given === rule || given === name) === true;
  return findings.filter((finding) => !covers(finding.line, finding) && !covers(WHOLE_FILE, finding));
}
