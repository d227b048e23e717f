import type { Substitution } from "@tslit/core";
import { emitRegex } from "./emit.ts";
import { assertSameInJavaScript, referencedGroups } from "./equivalence.ts";
import { parseRegex } from "./parse.ts";
import { childrenOf, literalOf, type RegexNode } from "./syntax.ts";
import { emitTemplate, parseTemplate } from "./template.ts";

/**
 * A substitution that does what `re.sub(pattern, template, line)` does, or a TranslationError. Plain text on both
 * sides gives a pair of strings.
 */
export function translateSubstitution(pattern: string, template: string): Substitution {
  const regex = parseRegex(pattern);
  const parts = parseTemplate(template, regex);
  const groups = parts.filter((part) => typeof part === "number");
  const text = plainTextOf(regex.root);
  // To DEFINE, a name that is spelled with escapes is not taken. A string could not say so.
  const hidesName = text?.match(/%\{[-\w:]+\}/g)?.some((name) => !pattern.includes(name));
  if (text && !hidesName && groups.length === 0) return [text, parts.join("")];
  const { source, groupNumbers } = translate(regex.root, groups);
  return [new RegExp(source, "gu"), emitTemplate(parts, groupNumbers)];
}

/** A RegExp that tests as `re.match(pattern, text)` does. */
export function translateMatcher(pattern: string): RegExp {
  return new RegExp(`^${translate(parseRegex(pattern).root, []).source}`, "u");
}

/** A RegExp that tests as `re.search(pattern, text)` does. */
export function translateSearch(pattern: string): RegExp {
  return new RegExp(translate(parseRegex(pattern).root, []).source, "u");
}

/** The Python pattern for plain text. Braces stay bare where they can, since configs look for "%{name}". */
export function patternForText(text: string): string {
  return text.replace(/[$()*+.?[\\^|]|\{(?=[\d,])/g, "\\$&");
}

function translate(root: RegexNode, templateGroups: readonly number[]): ReturnType<typeof emitRegex> {
  const usedGroups = new Set([...templateGroups, ...referencedGroups(root)]);
  assertSameInJavaScript(root, usedGroups);
  return emitRegex(root, usedGroups);
}

function plainTextOf(node: RegexNode): string | undefined {
  if (node.kind !== "sequence" && node.kind !== "capture") return literalOf(node);
  const pieces = childrenOf(node).map(plainTextOf);
  return pieces.includes(undefined) ? undefined : pieces.join("");
}
