import fs from "node:fs";
import { readBytes, standardStreamTo, UserError } from "@tslit/base";

const HEAD_BYTES = 1024;

/** How each kind of report begins, whether tslit or lit wrote it. */
const REPORT_OPENINGS = [
  /^\{\s*"(__version__":\s*\[|traceEvents":|newFailures":)/,
  /^<\?xml[^>]*>\s*<(testsuites|WTT-Logger)\b/,
  /^<!doctype html>.*<meta name="generator" content="tslit /s,
  /^kind,test,metric,old,new,/,
  /^(\*\*)?[\d,]+ new failures?, \d+ fixed, /,
  /^[A-Z][a-z ]+ \(\d+\):\r?\n {2}(Old +New|Verdict +Metric|New\/old +Change) /,
];

/** A report may replace only an earlier report or an empty file: `tslit -o a.test b.test` is an easy slip. */
export function assertReplaceable(file: string): void {
  const stats = fs.statSync(file, { throwIfNoEntry: false, bigint: true });
  // /dev/stdout is a plain file after "> log", and a report is added to that.
  if (!stats?.isFile() || standardStreamTo(stats)) return;
  const head = readHead(file).trimStart();
  if ((head === "" && stats.size <= HEAD_BYTES) || REPORT_OPENINGS.some((opening) => opening.test(head))) return;
  throw new UserError(`will not replace ${file}, which is not an earlier report; give the report a name of its own`);
}

/** The openings are ASCII, so without the other bytes they read the same in UTF-8 and UTF-16. */
function readHead(file: string): string {
  const text = readBytes(file, HEAD_BYTES).toString("latin1");
  return /^(\xff\xfe|\xfe\xff)/.test(text) ? text.slice(2).replaceAll("\0", "") : text.replace(/^\xef\xbb\xbf/, "");
}
