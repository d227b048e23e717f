import type { CommandText } from "../script.ts";
import { QuotingContext } from "./quoting-context.ts";

/** The text as a person would type it: a literal is quoted only if a shell would otherwise split or expand it. */
export function renderCommandText(text: CommandText): string {
  return render(text, (path) => `%{readfile:${plainText(path)}}`);
}

/** Source for bash, which reads a file's contents when it reaches them. */
export function renderForBash(text: CommandText): string {
  return render(text, (path, context) => context.embedExpansion(catCommand(path)));
}

/** The pieces joined, with no quoting. */
export function plainText(text: CommandText): string {
  return text
    .map((piece) => {
      if (typeof piece === "string") return piece;
      return "literal" in piece ? piece.literal : `%{readfile:${plainText(piece.contentsOf)}}`;
    })
    .join("");
}

function render(text: CommandText, renderContents: (path: CommandText, context: QuotingContext) => string): string {
  const context = new QuotingContext();
  let rendered = "";
  for (const piece of text) {
    if (typeof piece === "string") rendered += context.addSource(piece);
    else if ("literal" in piece) rendered += context.embedLiteral(piece.literal);
    else rendered += renderContents(piece.contentsOf, context);
  }
  return rendered;
}

function catCommand(path: CommandText): string {
  return `$(cat -- ${renderForBash(path.map((piece) => (typeof piece === "string" ? { literal: piece } : piece)))})`;
}
