import { escapeRegex } from "@tslit/base";

export function anyOf(texts: Iterable<string>): string {
  return Array.from(texts, escapeRegex).join("|");
}

/** A regex that finds every match of a substitution's pattern. */
export function everywhere(pattern: string | RegExp): RegExp {
  if (typeof pattern === "string") return new RegExp(escapeRegex(pattern), "g");
  return new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, "")}g`);
}
