import type { Command, Redirect, ShellSyntaxError, Word } from "./tree.ts";

const KEYWORDS = new Map([
  ["for", "loops"],
  ["while", "loops"],
  ["until", "loops"],
  ["if", "conditionals"],
  ["case", "conditionals"],
  ["[[", "conditionals"],
  ["function", "functions"],
  ["{", "command groups"],
]);

/** An error if the command is one of bash's compound commands or has a process substitution. */
export function findBashSyntax({ words, redirects }: Command): ShellSyntaxError | undefined {
  const opensParenthesis = ({ target: { parts, text } }: Redirect): boolean =>
    parts[0]!.kind === "bare" && /^\([^)]*$/.test(text);
  if (redirects.some((redirect) => redirect.operator === "<" && opensParenthesis(redirect))) {
    return { kind: "syntax-error", message: needsBash("process substitution ('<(')") };
  }
  const feature = compoundCommand(words[0]!);
  return feature === undefined ? undefined : { kind: "syntax-error", message: needsBash(feature), failsInLit: true };
}

export function needsBash(feature: string): string {
  return `the internal shell does not support ${feature}; to run the test in bash, use shTest({ executeExternal: true })`;
}

function compoundCommand({ parts, text }: Word): string | undefined {
  if (parts[0]!.kind !== "bare") return undefined;
  if (text.startsWith("(")) return "subshells ('(')";
  return parts.length === 1 && KEYWORDS.has(text) ? `${KEYWORDS.get(text)} ('${text}')` : undefined;
}
