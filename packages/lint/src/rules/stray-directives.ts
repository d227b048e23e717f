import { SETTING_KEYWORDS } from "@tslit/base";
import type { Directive, TestScript } from "@tslit/formats";
import type { Finding } from "../findings/finding.ts";
import type { Reader } from "../readers/reader.ts";
import type { SourceFile } from "../text/source-file.ts";

/** These make the runner skip a test, or forgive its failure, without a word. */
const QUIET_KEYWORDS = new Set<string>([...SETTING_KEYWORDS, "END."]);
const SPLITS_TEST = /split-file\s[^|&;]*%\/?s\b/;
const CHECK_BEFORE = /(?<![\w-])([A-Z][\w-]*?)(?:-(?:NEXT|SAME|NOT|DAG|LABEL|COUNT-\d+))?:/;

/** Text that was meant as data, and that the test runner obeys. */
export function strayFindings(script: TestScript, source: SourceFile, readers: readonly Reader[]): Finding[] {
  const { file, directives } = script;
  const quiet = directives.filter(({ keyword }) => QUIET_KEYWORDS.has(keyword));
  if (quiet.length === 0) return [];
  // Without a line that splits the test's own file, its separators are mere comments.
  const splitLine =
    script.steps.find((step) => step.kind === "command" && SPLITS_TEST.test(step.text))?.line ?? Infinity;
  return quiet.flatMap((directive): Finding[] => {
    const { keyword, line } = directive;
    const finding = { file, line, rule: "stray-directive", name: keyword.slice(0, -1) } as const;
    const part = source.regions.findLast(({ firstLine }) => firstLine <= line && firstLine > splitLine)?.part;
    if (keyword === "END.") return cutsCommandsOff(directive, source, part) ? [{ ...finding, ...STRAY_END }] : [];
    if (part !== undefined) {
      if (quiet.some((other) => other.line < line && isSame(other, directive))) return [];
      const fix = "put a line 'END.' before the first part, or move the directive there if it is meant for the test";
      return [{ ...finding, message: `'${keyword}' in the part '${part}' applies to the whole test`, fix }];
    }
    const [, prefix] = CHECK_BEFORE.exec(leaderOf(directive, source)) ?? [];
    if (prefix === undefined || !readers.some(({ prefixes }) => prefixes.includes(prefix))) return [];
    const fix = `write '${finding.name}{{:}}', or put a line 'END.' before the checks`;
    return [{ ...finding, message: `'${keyword}' in this check's pattern is also a directive of the test`, fix }];
  });
}

const isSame = (a: Directive, b: Directive): boolean => a.keyword === b.keyword && a.text.trim() === b.text.trim();

const STRAY_END = {
  message: "'END.' at the end of this line hides the RUN lines after it",
  fix: "reword the line, or move those RUN lines above it",
};

/** An `END.` that was meant stands alone in its comment, and before the parts. */
function cutsCommandsOff(end: Directive, source: SourceFile, part: string | undefined): boolean {
  const isAlone = !/\w/.test(leaderOf(end, source).replace(/^\W*(?:REM|rem|dnl|C|COM)\b/, ""));
  if (isAlone && part === undefined) return false;
  const { firstLine, lines } = source.regions.findLast((region) => region.firstLine <= end.line)!;
  // A later part may well be a test of its own.
  const later = part === undefined ? lines.slice(end.line - firstLine + 1) : source.lines.slice(end.line);
  return later.some((text) => /^\W*RUN:/.test(text) && (part === undefined || text.includes("%t")));
}

function leaderOf({ keyword, line }: Directive, { lines }: SourceFile): string {
  const text = lines[line - 1] ?? "";
  return text.slice(0, Math.max(0, text.indexOf(keyword)));
}
