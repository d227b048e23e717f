import type { Expression } from "../variables/expression.ts";
import type { NumberFormat } from "../variables/format.ts";
import type { ParsedRegex } from "../regex/parse.ts";

export type Part =
  | { readonly kind: "text"; readonly text: string }
  | ParsedRegex
  /** Opens a capture, which the next "end" closes. Only a number has a format. */
  | { readonly kind: "capture"; readonly name: string; readonly format: NumberFormat | undefined }
  | { readonly kind: "end" }
  | Substitution;

/** Stands for text that is known only when the pattern is matched. `text` is how the author wrote it. */
export type Substitution = { readonly text: string; readonly offset: number } & (
  | { readonly kind: "string" }
  | { readonly kind: "number"; readonly expression: Expression; readonly format: NumberFormat }
);

export interface Pattern {
  /** Plain text is a string, and needs only a string search. */
  readonly body: string | readonly Part[];
  /** The value of @LINE. */
  readonly line: number | undefined;
}

export const partsOf = ({ body }: Pick<Pattern, "body">): readonly Part[] => (typeof body === "string" ? [] : body);

export const isSubstitution = (part: Part): part is Substitution => part.kind === "string" || part.kind === "number";

/** The pattern as one regex without its substitutions, which is what LLVM compares to find a near miss. */
export function spellOut({ body }: Pattern): string {
  return typeof body === "string" ? body : body.map(spellOutPart).join("");
}

function spellOutPart(part: Part): string {
  switch (part.kind) {
    case "text":
      return part.text.replace(/[\0()^$|*+?.[\]\\{}]/g, "\\$&");
    case "regex":
      return part.source;
    case "capture":
      return "(";
    case "end":
      return ")";
    default:
      return "";
  }
}
