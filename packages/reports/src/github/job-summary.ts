import { groupByCode, type RunRecord, type TestResult } from "@tslit/core";
import { groupByCause } from "../failures/cause.ts";
import { excerptLines, reasonLine, reasonOf } from "../failures/reason.ts";
import { verdictOf } from "../merge/verdict.ts";
import { decimal } from "../text/decimal.ts";
import { endOfLog } from "../text/logs.ts";
import { codeBlock, escapeMarkdown } from "../text/markdown.ts";
import { counted } from "../text/wording.ts";

const MAX_EXAMPLES = 50;
const MAX_LOG_CHARACTERS = 4000;
/** Kept free for the line that counts the failures left out. */
const CLOSING_BYTES = 64;

/**
 * A run in Markdown, within `maxBytes`: the counts, and the failures by cause. Every cause gets room before any test's
 * name does, and every name before any example. Empty if not even the counts fit.
 */
export function jobSummary(record: RunRecord, workspace: string, maxBytes: number): string {
  const failures = record.results.filter((result) => result.code.isFailure);
  const heading = overview(record);
  let freeBytes = maxBytes - CLOSING_BYTES - Buffer.byteLength(heading);
  if (freeBytes < 0) return "";
  const ifItFits = (piece: string): string => ((freeBytes -= Buffer.byteLength(piece)) >= 0 ? piece : "");

  const groups = groupByCause(failures);
  const titles = groups.map(({ cause, members }) =>
    ifItFits(`\n### ${counted(members.length, "test")}: ${escapeMarkdown(cause.title)}\n\n`),
  );
  const names = groups.map(({ members }) =>
    members.map(({ code, name }) => ifItFits(`- **${escapeMarkdown(code.name)}**: ${escapeMarkdown(name)}\n`)),
  );
  const examples = groups.slice(0, MAX_EXAMPLES).map(({ members }) => ifItFits(example(members[0]!, workspace)));
  const sections = titles.map((title, at) => title + (examples[at] ?? "") + names[at]!.join(""));
  const leftOut = failures.length - names.flat().filter(Boolean).length;
  return heading + sections.join("") + (leftOut > 0 ? `\n${leftOut} more failed; see the log.\n\n` : "\n");
}

function overview(record: RunRecord): string {
  const { results, elapsedSeconds, shard, stopReason } = record;
  const title = shard ? `tslit, shard ${shard.index} of ${shard.count}` : "tslit";
  const rows = groupByCode(results).map((group) => `| ${escapeMarkdown(group.code.label)} | ${group.results.length} |`);
  const paragraphs = [
    `## ${title}: ${verdictOf(record).text}${stopReason ? `, cut short by ${stopReason}` : ""}`,
    ["| Result | Tests |", "| :-- | --: |", ...rows].join("\n"),
    `Testing time: ${decimal(elapsedSeconds, 2)}s`,
  ];
  return `\n${paragraphs.join("\n\n")}\n`;
}

function example(failure: TestResult, workspace: string): string {
  const reason = reasonOf(failure);
  const excerpt = endOfLog(excerptLines(reason).join("\n"), MAX_LOG_CHARACTERS);
  const log = endOfLog(failure.output, MAX_LOG_CHARACTERS);
  return [
    `${escapeMarkdown(reasonLine(reason, workspace))}\n\n`,
    excerpt && `${codeBlock(excerpt, reason.kind === "mismatch" ? "diff" : "text")}\n`,
    log && `<details><summary>Log</summary>\n\n${codeBlock(log)}\n</details>\n\n`,
  ].join("");
}
