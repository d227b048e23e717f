import fs from "node:fs";
import { UserError } from "@tslit/base";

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
  if (!stats?.isFile() || [1, 2].some((descriptor) => isOpenAs(descriptor, stats))) return;
  const head = readHead(file).trimStart();
  if ((head === "" && stats.size <= HEAD_BYTES) || REPORT_OPENINGS.some((opening) => opening.test(head))) return;
  throw new UserError(`will not replace ${file}, which is not an earlier report; give the report a name of its own`);
}

/** /dev/stdout is a plain file after "> log", and a report is added to that. */
function isOpenAs(descriptor: number, { dev, ino }: fs.BigIntStats): boolean {
  try {
    const stream = fs.fstatSync(descriptor, { bigint: true });
    return stream.dev === dev && stream.ino === ino;
  } catch {
    return false;
  }
}

/** The openings are ASCII, so without the other bytes they read the same in UTF-8 and UTF-16. */
function readHead(file: string): string {
  const descriptor = fs.openSync(file, "r");
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    const text = head.toString("latin1", 0, fs.readSync(descriptor, head));
    return /^(\xff\xfe|\xfe\xff)/.test(text) ? text.slice(2).replaceAll("\0", "") : text.replace(/^\xef\xbb\xbf/, "");
  } finally {
    fs.closeSync(descriptor);
  }
}
