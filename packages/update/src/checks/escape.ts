import { isUtf8 } from "node:buffer";
import { KEYWORDS, longestOf } from "@tslit/base";
import { toBytes } from "./check.ts";

const KEYWORD_NAMES = KEYWORDS.filter((keyword) => keyword.endsWith(":")).map((keyword) => keyword.slice(0, -1));
const ANYTHING = "{{.*}}";
const NAME_CHARACTER = "[\\w.\\x80-\\xff-]";

export const escapeBrackets = (text: string): string => text.replace(/\{{2,}|\[{2,}/g, (run) => asRegex(run));

/** Readies a pattern to have a regex after it, whose "{{" a last "{" would join. */
export const beforeRegex = (pattern: string): string => pattern.replace(/\{$/, (brace) => asRegex(brace));

export interface EscapeOptions {
  /** Folders whose paths differ from one machine or run to the next. */
  readonly folders: readonly string[];
  /** Words that start a directive for some FileCheck command. */
  readonly prefixes: readonly string[];
  /** The check file is not Latin-1 or the like, so it cannot take bytes that are not UTF-8. */
  readonly isUnicode: boolean;
}

/** Writes a program's output as a pattern that matches it, and that means nothing else to FileCheck or to tslit. */
export class Escaper {
  readonly #paths: RegExp;
  readonly #directives: RegExp;
  readonly #isUnicode: boolean;

  constructor({ folders, prefixes, isUnicode }: EscapeOptions) {
    this.#paths = pathPattern(folders);
    const directive = `(?<![\\w-])(?:${longestOf(prefixes)})(?:[-_][A-Z][\\w-]*)?(?:\\{[A-Z, ]+\\})?`;
    this.#directives = new RegExp(`(?:${longestOf(KEYWORD_NAMES)}|${directive}):|END\\.(?=\\s*$)`, "g");
    this.#isUnicode = isUnicode;
  }

  /** Where the text names one of the folders. */
  pathsIn(text: string): { readonly start: number; readonly end: number }[] {
    return [...text.matchAll(this.#paths)].map(({ index, 0: path }) => ({ start: index, end: index + path.length }));
  }

  escape(text: string): string {
    const parts = text.split(this.#paths);
    // With nothing but a wildcard the line would match any other.
    if (parts.length > 1 && !/\S/.test(parts.join(""))) return ANYTHING + this.escape(/[^/\\]*$/.exec(text)![0]);
    return joinWith(
      ANYTHING,
      parts.map((part) => this.#escapePart(part)),
    );
  }

  #escapePart(text: string): string {
    const keepsHighBytes = !this.#isUnicode || isUtf8(Buffer.from(text, "latin1"));
    const printable = text.split(keepsHighBytes ? /[\0-\x08\n-\x1f\x7f]+/ : /[^\t -~]+/);
    const hide = (word: string): string => word.slice(0, -1) + (word.endsWith(":") ? "{{:}}" : asRegex("."));
    return joinWith("{{[^ -~]+}}", printable.map(escapeBrackets)).replace(this.#directives, hide);
  }
}

/** Finds any of the folders, with the slash after it, however a program has spelled it. */
export function pathPattern(folders: readonly string[]): RegExp {
  const forms = folders
    .filter((folder) => /[^/\\:][/\\][^/\\]|^\/[^/]/.test(folder))
    .flatMap((folder) => [folder, folder.replaceAll("\\", "/"), JSON.stringify(folder).slice(1, -1)])
    .flatMap((form) => [form, encodeURI(form), form.replaceAll("/", "\\/"), form.replace(/[ \t]+/g, " ")])
    .map(toBytes);
  // "/src" may well be the end of a relative path, but a longer one may follow "-I", or have lost its first slash.
  const isShort = (form: string): boolean => form.lastIndexOf("/") <= 1 && /^\\?\//.test(form);
  const long = forms.filter((form) => !isShort(form));
  const rootless = long.filter((form) => /^\/.+\/.+\/./.test(form)).map((form) => form.slice(1));
  const paths = `${longestOf(long)}|(?<!${NAME_CHARACTER})(?:${longestOf([...rootless, ...forms.filter(isShort)])})`;
  return new RegExp(`(?:${paths})(?:[/\\\\](?=${NAME_CHARACTER})|(?!${NAME_CHARACTER}))`, "g");
}

function joinWith(regex: string, patterns: readonly string[]): string {
  return [...patterns.slice(0, -1).map(beforeRegex), patterns.at(-1)].join(regex);
}

/** Whether escaping did more to the text than a {LITERAL} directive would. */
export const needsRegex = (escaped: string, text: string): boolean => escaped !== escapeBrackets(text);

const asRegex = (punctuation: string): string => `{{${punctuation.replace(/./g, "\\$&")}}}`;
