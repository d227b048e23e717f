// A Windows program gets its arguments as one string, and splits that by itself.
import type { Environment } from "../../programs/launch.ts";

/** The programs that come with Git expand wildcards, braces and "~", and take "'" as a quote, unless in quotes. */
const NEEDS_QUOTES = /^$|[\s"'[;*?{]|^~/;
/** What cmd leaves alone outside quotes. */
const PLAIN_FOR_CMD = /^[\w#$*+\-./:?@\\]+$/;

/** For a program that splits as the C library does: backslashes are text, except for those before a quote. */
export function commandLine(argv: readonly string[]): string {
  return argv.map((word) => (NEEDS_QUOTES.test(word) ? inQuotes(word, '\\"') : word)).join(" ");
}

/** For a .cmd or .bat file. cmd reads this line first, and must not take "&", ">" or "%NAME%" in it for its own. */
export function batchCommandLine(file: string, args: readonly string[]): string {
  if (args.some((word) => /[\r\n]/.test(word))) throw new Error("a batch file cannot take an argument with a line end");
  const words = [`"${file}"`, ...args.map((word) => (PLAIN_FOR_CMD.test(word) ? word : inQuotes(word, '""')))];
  // A percent sign has no escape here. An empty slice of the variable "cd" after it keeps it from starting a name.
  return `cmd.exe /d /e:on /v:off /s /c "${words.join(" ").replaceAll("%", "%%cd:~,%")}"`;
}

/** Each variable with a NUL after it, in the order that Windows wants, and then one more NUL. */
export function environmentBlock(env: Environment): string {
  const names = Object.keys(env).sort((left, right) => (left.toUpperCase() < right.toUpperCase() ? -1 : 1));
  return `${names.map((name) => `${name}=${env[name]}`).join("\0")}\0\0`;
}

/** Backslashes are doubled before a quote, the closing one too. */
function inQuotes(word: string, escapedQuote: string): string {
  const parts = word.split('"').map((part) => {
    let end = part.length;
    while (part[end - 1] === "\\") end--;
    return part + part.slice(end);
  });
  return `"${parts.join(escapedQuote)}"`;
}
