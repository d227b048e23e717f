import { isUtf8 } from "node:buffer";
import path from "node:path";
import { describeLookAlike, showInvisible, toUtf8, type FailureLocation } from "@tslit/base";
import { excerptOf } from "../program-ending.ts";
import type { Difference } from "./observe.ts";

/** The time to work out a diff grows with the square of this. */
const MOST_CHANGED_LINES = 2000;
const EXCERPT_LINES_PER_SIDE = 3;

/** The place is the first line of the expected file that differs. The log has the whole diff. */
export async function explainDifference(
  { subject, file, expected, actual }: Difference,
  { sourcePath }: { readonly sourcePath: string },
): Promise<{ location: FailureLocation; log: string }> {
  const name = path.basename(file);
  if (expected === undefined) {
    const message = `there is no ./${name} with the expected ${subject}; --update-tests writes it`;
    return { location: { file: sourcePath, line: 1, message, kind: "mismatch" }, log: `${message}\n` };
  }
  let same = 0;
  while (same < expected.length && expected[same] === actual[same]) same++;
  const before = expected.toString("utf8", 0, same).split("\n");
  const [line, column] = [before.length, before.at(-1)!.replace(/\ufffd$/, "").length + 1];
  const hint = hintFor(expected, actual, line, same);
  const message = `the ${subject} differs from ${name}${hint ? `: ${hint}` : ""}`;
  const rows = isText(expected) && isText(actual) ? await diffRows(expected, actual, line) : [];
  const location = { file, line, column, message, kind: "mismatch", excerpt: firstChange(rows) } as const;
  return { location, log: [`${file}:${line}: ${message}`, ...rows, ""].join("\n") };
}

/** Names a difference that a diff does not show. */
function hintFor(expected: Buffer, actual: Buffer, line: number, offset: number): string | undefined {
  if (toUtf8(expected).equals(actual)) return "the file has a byte-order mark; save it as plain UTF-8";
  const [wanted, given] = [expected.toString("latin1"), actual.toString("latin1")];
  if (wanted.replaceAll("\r\n", "\n") === given.replaceAll("\r\n", "\n")) {
    const side = wanted[offset] === "\r" ? "the file" : "the command";
    return `only in line ends, where ${side} has CRLF and the other LF`;
  }
  if (wanted === `${given}\n`)
    return given.endsWith("\n")
      ? "the file has one more empty line at its end"
      : "only the file has a line end at its end";
  if (given === `${wanted}\n`)
    return wanted.endsWith("\n") ? "the output has one more empty line at its end" : "the file lacks the last line end";
  if (!isText(expected) || !isText(actual)) return `first at byte ${offset + 1}`;
  return describeLookAlike(lineOf(expected, line), lineOf(actual, line));
}

async function diffRows(expected: Buffer, actual: Buffer, line: number): Promise<string[]> {
  const { structuredPatch } = await import("diff");
  const options = { context: 3, maxEditLength: MOST_CHANGED_LINES };
  const patch = structuredPatch("", "", expected.toString(), actual.toString(), undefined, undefined, options);
  if (patch === undefined) return [`-${lineOf(expected, line)}`, `+${lineOf(actual, line)}`, "and many more lines"];
  return patch.hunks.flatMap((hunk) => [
    `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
    ...hunk.lines,
  ]);
}

/** The start of each side of the first run of changed lines, below the line before it. */
function firstChange(rows: readonly string[]): string | undefined {
  const start = rows.findIndex((row) => /^[-+]/.test(row));
  const end = rows.findIndex((row, index) => index > start && /^[ @]/.test(row));
  const change = rows.slice(start, end < 0 ? undefined : end);
  const side = (sign: string): string[] => change.filter((row) => row[0] === sign).slice(0, EXCERPT_LINES_PER_SIDE);
  const shown = [...(rows[start - 1]?.[0] === " " ? [rows[start - 1]!] : []), ...side("-"), ...side("+")];
  return excerptOf(shown.map((row) => `${row[0]} ${showInvisible(row.slice(1))}`).join("\n"), "start");
}

const lineOf = (bytes: Buffer, line: number): string => bytes.toString().split("\n", line)[line - 1] ?? "";

const isText = (bytes: Buffer): boolean => isUtf8(bytes) && !bytes.includes(0);
