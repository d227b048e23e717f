import { posixCommand } from "@tslit/process";

/** The word as the user's shell reads it back. */
export function quoteWord(word: string): string {
  return process.platform === "win32" ? quoteForWindows(word) : posixCommand([word]);
}

/** cmd has no single quotes, and to Git's bash a bare backslash is an escape. Double quotes suit both, and PowerShell. */
export function quoteForWindows(word: string): string {
  return /^[\w+=:./-]+$/.test(word) ? word : `"${word.replace(/(?<!\\)(\\*)("|$)/g, "$1$1$2$2")}"`;
}
