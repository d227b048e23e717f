import fs from "node:fs";

const HUGE_PAGE_BYTES = 2 << 20;
/** Less than this is quick to map in small pages. */
const LEAST_BYTES = 12 << 20;

/** Whole huge pages of a file's code or constants, as a server has mapped them. */
export interface FileRange {
  readonly file: string;
  readonly offset: number;
  readonly length: number;
  readonly address: number;
  readonly isCode: boolean;
}

/** What the server holds that no file backs. */
export function ownBytesOf(pid: number): number {
  return 1024 * Number(/^RssAnon:\s*(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/status`, "latin1"))![1]);
}

export function largeRangesOf(pid: number): FileRange[] {
  const mappings = fs
    .readFileSync(`/proc/${pid}/maps`, "utf8")
    .matchAll(/^(\w+)-(\w+) r-([-x])p (\w+) \S+ \d+ +(\/.*)/gm);
  return [...mappings].flatMap(([, from, to, access, fileOffset, file]) => {
    const start = parseInt(from!, 16);
    const address = Math.ceil(start / HUGE_PAGE_BYTES) * HUGE_PAGE_BYTES;
    const length = Math.floor(parseInt(to!, 16) / HUGE_PAGE_BYTES) * HUGE_PAGE_BYTES - address;
    const offset = parseInt(fileOffset!, 16) + address - start;
    // Where the system does not align a file's mappings, each server would need a copy of its own.
    return length >= LEAST_BYTES && offset % HUGE_PAGE_BYTES === 0
      ? [{ file: file!, offset, length, address, isCode: access === "x" }]
      : [];
  });
}
