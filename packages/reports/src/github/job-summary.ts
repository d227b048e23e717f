import { groupByCode, type RunRecord, type TestResult } from "@tslit/core";
import { decimal } from "../text/decimal.ts";
import { reasonLine, reasonOf } from "../failures/reason.ts";
import { codeBlock, escapeMarkdown } from "../text/markdown.ts";
import { logExcerpt } from "./log-excerpt.ts";

const MAX_FAILURES_WITH_LOGS = 50;
const MAX_LOG_CHARACTERS = 4000;
/** Kept free for the line that counts the failures left out. */
const CLOSING_BYTES = 64;

/**
 * A run in Markdown, within `maxBytes`: the counts and the failures. Every failure's name gets room before any reason
 * does, and every reason before any log. Empty if not even the counts fit.
 */
export function jobSummary(record: RunRecord, workspace: string, maxBytes: number): string {
  const failures = record.results.filter((result) => result.code.isFailure);
  const heading = overview(record, failures.length);
  let freeBytes = maxBytes - CLOSING_BYTES - Buffer.byteLength(heading);
  if (freeBytes < 0) return "";
  const asManyAsFit = (results: readonly TestResult[], write: (result: TestResult) => string): string[] => {
    const pieces: string[] = [];
    for (const result of results) {
      const piece = write(result);
      freeBytes -= Buffer.byteLength(piece);
      if (freeBytes < 0) break;
      pieces.push(piece);
    }
    return pieces;
  };
  const titles = asManyAsFit(
    failures,
    ({ code, name }) => `**${escapeMarkdown(code.name)}**: ${escapeMarkdown(name)}\n\n`,
  );
  const reasons = asManyAsFit(failures, (failure) => `${escapeMarkdown(reasonLine(reasonOf(failure), workspace))}\n\n`);
  const logs = asManyAsFit(failures.slice(0, MAX_FAILURES_WITH_LOGS), foldedLog);
  const entries = titles.map((title, index) => title + (reasons[index] ?? "") + (logs[index] ?? ""));
  const leftOut = failures.length - titles.length;
  return heading + entries.join("") + (leftOut > 0 ? `${leftOut} more failed; see the log.\n\n` : "");
}

function overview({ results, elapsedSeconds, shard, stopReason, noExecute }: RunRecord, failureCount: number): string {
  const title = shard ? `tslit, shard ${shard.index} of ${shard.count}` : "tslit";
  const verdict =
    failureCount > 0 ? `${failureCount} failed` : noExecute ? "nothing was run (--no-execute)" : "no failures";
  const rows = groupByCode(results).map((group) => `| ${escapeMarkdown(group.code.label)} | ${group.results.length} |`);
  const paragraphs = [
    `## ${title}: ${verdict}${stopReason ? `, cut short by ${stopReason}` : ""}`,
    ["| Result | Tests |", "| :-- | --: |", ...rows].join("\n"),
    `Testing time: ${decimal(elapsedSeconds, 2)}s`,
  ];
  return `\n${paragraphs.join("\n\n")}\n\n`;
}

function foldedLog({ output }: TestResult): string {
  const log = logExcerpt(output, MAX_LOG_CHARACTERS);
  return log === "" ? "" : `<details><summary>Log</summary>\n\n${codeBlock(log)}\n</details>\n\n`;
}
