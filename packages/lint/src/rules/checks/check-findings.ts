import type { Finding } from "../../findings/finding.ts";
import { prefixesNamedIn } from "../../readers/reader.ts";
import { saysSwitchedOff } from "../../text/prose.ts";
import type { IdleLine, Survey } from "./idle-lines.ts";
import { findSlip } from "./slips.ts";
import { isDefaced, splitName } from "./spelling.ts";
import { unusedPrefixes } from "./unused-prefixes.ts";

/** The lines of a file that were meant for FileCheck and that it never sees. `excused` are words with another use. */
export function checkFindings(file: string, { idleLines, checks }: Survey, excused: ReadonlySet<string>): Finding[] {
  const findings: Finding[] = [];
  const others: IdleLine[] = [];
  for (const idle of idleLines) {
    const { prefix } = splitName(idle.word);
    const isOff = (): boolean => excused.has(prefix) || saysSwitchedOff(prefix) || isDefaced(prefix, idle.scope);
    if (!idle.scope.enables(prefix) && isOff()) continue;
    const slip = findSlip(idle);
    if (slip === undefined) others.push(idle);
    else findings.push({ file, line: idle.line, ...slip });
  }
  return [...findings, ...unusedPrefixes(file, others, checks)];
}

/** The prefixes of FileCheck calls that stand outside RUN lines: switched off, or in a script that the file holds. */
export function prefixesOfIdleCalls(lines: readonly string[], keywordLines: ReadonlySet<number>): string[] {
  return lines.flatMap((text, index) => {
    if (!/filecheck|check-prefix/i.test(text) || keywordLines.has(index + 1)) return [];
    const named = prefixesNamedIn(text).map((prefix) => /^[\w-]*/.exec(prefix)![0]);
    return named.length === 0 && /filecheck\b[^%$]{0,200}[%$]/i.test(text) ? ["CHECK"] : named;
  });
}
