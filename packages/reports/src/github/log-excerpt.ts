import { stripVTControlCharacters } from "node:util";

/** The end of a test's log, where the failing command is, without colour. */
export function logExcerpt(output: string, maxCharacters: number): string {
  const log = output.trimEnd();
  if (log.length <= maxCharacters) return stripVTControlCharacters(log);
  const tail = log.slice(-maxCharacters);
  return `[...]\n${stripVTControlCharacters(tail.slice(tail.indexOf("\n") + 1))}`;
}
