import { fileCheck, type FileCheckOptions } from "@tslit/filecheck";
import { detectEncoding, fromUtf8, PART_SEPARATOR, toUtf8 } from "@tslit/base";
import { CannotUpdate } from "@tslit/formats";
import { isPlaceholder, readChecks, UNFILLED } from "./check.ts";
import { Draft } from "./draft.ts";
import { ownLeader } from "./layout.ts";

/**
 * FileCheck refuses an empty or missing block before it reads its input. This gives each such block a pattern that
 * matches nothing, so that the next run shows the output to fill it from.
 */
export function markPlaceholders(name: string, check: Uint8Array, options: FileCheckOptions): Buffer {
  const original = Draft.of(toUtf8(check).toString("latin1"));
  const draft = readChecks(original.text, options).length === 0 ? withBlock(original, options) : original;
  const blank = options.strictWhitespace && options.matchFullLines ? "" : " ";
  const edits = readChecks(draft.text, options)
    .filter(isPlaceholder)
    .map(({ line, leader, name }) => [line, [leader + name + blank + UNFILLED]] as const);
  const marked = Buffer.from(draft.edit(new Map(edits)).finish(), "latin1");
  const { status, diagnostics } = fileCheck({ ...options, color: false, checkName: name, check: marked, input: "\n" });
  if (status === "error") throw new CannotUpdate(diagnostics.split("\n", 1)[0]!);
  if (edits.length === 0) throw new CannotUpdate("FileCheck cannot read its input");
  return fromUtf8(marked, detectEncoding(check));
}

/** Starts a block at the end of the file, or before its split-file parts, commented as the RUN lines are. */
function withBlock(draft: Draft, { prefixes, allowUnusedPrefixes }: FileCheckOptions): Draft {
  if (prefixes.length > 1 && !allowUnusedPrefixes)
    throw new CannotUpdate(`none of ${prefixes.join(", ")} has a check; write an empty one where each block belongs`);
  const { lines } = draft;
  const runLine = lines.find((line) => line.includes("RUN:")) ?? "";
  const leader = ownLeader(runLine.slice(0, Math.max(0, runLine.indexOf("RUN:"))));
  const closer = leader.includes("/*") ? ["*/"] : leader.includes("<!--") ? ["-->"] : [];
  const block = [`${leader}${prefixes.at(-1)}:`, ...closer];
  const firstPart = lines.findIndex((line) => line.search(PART_SEPARATOR) === 0);
  return firstPart < 0 ? draft.append(block) : draft.edit(new Map([[firstPart + 1, [...block, lines[firstPart]!]]]));
}
