import type { CommandText, Script } from "../script.ts";

/** The pipelines of one line. All operators bind equally and to the left, as in lit: `a ; b || c` is `(a ; b) || c`. */
export interface CommandLine {
  readonly kind: "command-line";
  /** Empty for a blank line. */
  readonly pipelines: readonly Pipeline[];
}

export interface Pipeline {
  /** What joins it to the pipelines before. The first has ";". */
  readonly operator: ";" | "&&" | "||";
  readonly commands: readonly Command[];
  /** An "&" follows. As in bash, the job is all the pipelines from the last ";" to that "&". */
  readonly isBackground?: boolean;
  /** A "!" stands before it. Only in bash's dialect: to lit, that is a word of the first command. */
  readonly isInverted?: boolean;
}

export interface Command {
  /** Never empty. */
  readonly words: readonly Word[];
  readonly redirects: readonly Redirect[];
}

export interface Redirect {
  /** With its descriptor number, if it has one: ">", "2>>", "2>&". */
  readonly operator: string;
  readonly target: Word;
}

export interface Word {
  /** Without its quotes. A file's contents are shown as `%{readfile:path}`. */
  readonly text: string;
  readonly parts: readonly WordPart[];
  readonly isGlob: boolean;
}

export type WordPart =
  | { readonly kind: "bare" | "escaped" | "single-quoted" | "double-quoted" | "literal"; readonly text: string }
  /** Only with `expandVariables`. `name` may be "?" or "!". */
  | { readonly kind: "variable"; readonly text: string; readonly name: string }
  | { readonly kind: "contents"; readonly text: string; readonly path: CommandText };

export type SyntaxOptions = Pick<Script, "dialect" | "expandVariables">;

export interface ShellSyntaxError {
  readonly kind: "syntax-error";
  readonly message: string;
  /** See `ScriptEnding`. */
  readonly failsInLit?: boolean;
}

/** Its words, and then the targets of its redirects. */
export function wordsAndTargets({ words, redirects }: Command): Word[] {
  return [...words, ...redirects.map(({ target }) => target)];
}

/** None if the line cannot be parsed. */
export function commandsIn(tree: CommandLine | ShellSyntaxError): Command[] {
  return tree.kind === "command-line" ? tree.pipelines.flatMap(({ commands }) => commands) : [];
}
