import { groupByCode, type RunRecord, type TestResult } from "@tslit/core";
import { decimal } from "../decimal.ts";
import { logExcerpt } from "./log-excerpt.ts";
import { codeBlock, escapeMarkdown } from "./markdown.ts";

const MAX_FAILURES_WITH_LOGS = 50;
const MAX_LOG_CHARACTERS = 4000;
/** Kept free for the line that counts the failures left out. */
const CLOSING_BYTES = 64;

/** A run in Markdown: the counts, then as many failures as fit in `maxBytes`. Empty if not even the counts fit. */
export function jobSummary(record: RunRecord, maxBytes: number): string {
  const failures = record.results.filter((result) => result.code.isFailure);
  let text = overview(record, failures.length);
  let freeBytes = maxBytes - CLOSING_BYTES - Buffer.byteLength(text);
  if (freeBytes < 0) return "";
  for (const [index, failure] of failures.entries()) {
    const entry = failureEntry(failure, index < MAX_FAILURES_WITH_LOGS);
    freeBytes -= Buffer.byteLength(entry);
    if (freeBytes < 0) return `${text}${failures.length - index} more failed; see the log.\n\n`;
    text += entry;
  }
  return text;
}

function overview({ results, elapsedSeconds, shard, stopReason }: RunRecord, failureCount: number): string {
  const title = shard ? `tslit, shard ${shard.index} of ${shard.count}` : "tslit";
  const verdict = failureCount > 0 ? `${failureCount} failed` : "no failures";
  const rows = groupByCode(results).map((group) => `| ${escapeMarkdown(group.code.label)} | ${group.results.length} |`);
  const paragraphs = [
    `## ${title}: ${verdict}${stopReason ? `, cut short by ${stopReason}` : ""}`,
    ["| Result | Tests |", "| :-- | --: |", ...rows].join("\n"),
    `Testing time: ${decimal(elapsedSeconds, 2)}s`,
  ];
  return `\n${paragraphs.join("\n\n")}\n\n`;
}

function failureEntry({ code, name, output }: TestResult, withLog: boolean): string {
  const title = `**${escapeMarkdown(code.name)}**: ${escapeMarkdown(name)}\n\n`;
  const log = withLog ? logExcerpt(output, MAX_LOG_CHARACTERS) : "";
  return log === "" ? title : `${title}<details><summary>Log</summary>\n\n${codeBlock(log)}\n</details>\n\n`;
}
