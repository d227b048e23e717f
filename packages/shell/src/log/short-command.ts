import { showInvisible } from "@tslit/base";
import { quoteWord } from "@tslit/process";
import type { Word } from "../syntax/tree.ts";

const MAX_CHARACTERS = 80;
const MAX_PATH_CHARACTERS = 4096;
/** The folders of an absolute path, at the start of a word or after "=". */
const FOLDERS = /(?<=^|=)(?:[A-Za-z]:)?[/\\][^=]*[/\\](?=.)/;

/** A quoted "!" would not be the operator. */
export function quoteCommand(words: readonly string[]): string {
  const first = words.findIndex((word) => word !== "!");
  return words.map((word, index) => (first < 0 || index < first ? word : quoteWord(word))).join(" ");
}

/** The command for a message of one line. Substituted paths lose their folders, and in a long command all do. */
export function shortCommand(words: readonly Word[]): string {
  const start = words.slice(0, MAX_CHARACTERS);
  const withoutFolders = ({ text }: Word): string => text.slice(0, MAX_PATH_CHARACTERS).replace(FOLDERS, "");
  const isSubstituted = ({ parts }: Word): boolean => parts.some(({ kind }) => kind === "literal");
  const whole = quoteCommand(start.map((word) => (isSubstituted(word) ? withoutFolders(word) : word.text)));
  return shortLine(whole.length <= MAX_CHARACTERS ? whole : quoteCommand(start.map(withoutFolders)));
}

export function shortLine(text: string): string {
  const characters = [...showInvisible(text.slice(0, 4 * MAX_CHARACTERS).replaceAll("\n", "\\n"))];
  return characters.slice(0, MAX_CHARACTERS).join("") + (characters.length > MAX_CHARACTERS ? "..." : "");
}
