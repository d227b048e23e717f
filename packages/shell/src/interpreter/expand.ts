import { isAbsolute } from "node:path";
import { errorCode } from "@tslit/base";
import { describeFileError, locate, readRegularFile } from "@tslit/process";
import type { CommandText } from "../script.ts";
import type { Word } from "../syntax/tree.ts";
import { ShellError } from "../state/shell-error.ts";
import { expandGlob } from "./glob.ts";

/** Puts in the contents of the files that the word names. */
export function withFileContents(word: Word, cwd: string): Word {
  if (!word.parts.some((part) => part.kind === "contents")) return word;
  const parts = word.parts.map((part) =>
    part.kind === "contents" ? { kind: "literal" as const, text: readContents(part.path, cwd) } : part,
  );
  return { ...word, parts, text: parts.map((part) => part.text).join("") };
}

/** A glob that matches nothing stands for itself. As in lit, quotes do not hide "[" in a word that is a glob. */
export function expandWord(word: Word, cwd: string, quotesHide = false): string[] {
  if (!word.isGlob) return [word.text];
  const pattern = word.parts.map(({ kind, text }) => ({
    text,
    isLiteral: quotesHide ? kind !== "bare" : kind === "literal",
  }));
  const matches = expandGlob(pattern, cwd);
  return matches.length > 0 ? matches : [word.text];
}

/** Like `expandWord`, but as in bash: quotes hide every wildcard, and a relative glob has relative matches. */
export function expandAsBash(word: Word, cwd: string): string[] {
  const matches = expandWord(word, cwd, true);
  if (!word.isGlob || isAbsolute(word.text)) return matches;
  const start = locate(cwd, "x").slice(0, -1);
  return matches.map((match) => (match.startsWith(start) ? match.slice(start.length) : match));
}

function readContents(path: CommandText, cwd: string): string {
  const name = path.map((piece) => {
    if (typeof piece === "string") return piece;
    return "literal" in piece ? piece.literal : readContents(piece.contentsOf, cwd);
  });
  const file = locate(cwd, name.join(""));
  try {
    return readRegularFile(file)?.toString().replace(/\r\n?/g, "\n") ?? "";
  } catch (error) {
    if (errorCode(error) !== "ENOENT")
      throw new ShellError(describeFileError(error, file), { kind: "exit", unresolved: true });
    throw new ShellError(`File specified in readfile substitution does not exist: ${file}`, { kind: "exit" });
  }
}
