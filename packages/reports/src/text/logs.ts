import { stripVTControlCharacters } from "node:util";
import { formatNumber } from "./wording.ts";

/** The end of a test's log, where the failing command is, without colour. */
export function endOfLog(output: string, maxCharacters: number): string {
  const log = output.trimEnd();
  if (log.length <= maxCharacters) return stripVTControlCharacters(log);
  const tail = log.slice(-maxCharacters);
  return `[...]\n${stripVTControlCharacters(tail.slice(tail.indexOf("\n") + 1))}`;
}

/** The two ends of a log that is longer than `limit`, with a note between them. */
export function withoutMiddle(log: string, limit: number): string {
  if (log.length <= limit) return log;
  const half = Math.floor(limit / 2);
  const note = `[${formatNumber(log.length - 2 * half)} characters are left out here; the JSON report has them]`;
  return `${log.slice(0, half)}\n${note}\n${log.slice(log.length - half)}`;
}

/** The greatest size, up to `largest`, at which all the logs together fit in `room`. So the longest are cut first. */
export function sharedLimit(sizes: readonly number[], room: number, largest: number): number {
  for (const [smaller, size] of Float64Array.from(sizes).sort().entries()) {
    const share = Math.floor(room / (sizes.length - smaller));
    if (size > share) return Math.max(0, Math.min(share, largest));
    room -= size;
  }
  return largest;
}
