import type { TestScript } from "@tslit/formats";
import { familyOf, prefixesNamedIn } from "./reader.ts";

const COMPLETED_PREFIX = /check-prefix(?:es)?(?:=|\s+)\S*%/;
const SUBSTITUTION = /%\{[_a-zA-Z][^{}]*\}|%(?!if\b|else\b)\w+/g;

/** A prefix that the config completes differs from one machine to the next. One that DEFINE completes does not. */
export function configuredFamilies({ steps }: TestScript): RegExp[] {
  if (!steps.some((step) => COMPLETED_PREFIX.test(step.kind === "definition" ? step.value : step.text))) return [];
  const defined = new Set(steps.flatMap((step) => (step.kind === "definition" ? [step.name] : [])));
  return steps
    .flatMap((step) => prefixesNamedIn(step.kind === "definition" ? step.value : step.text))
    .filter((prefix) => prefix.match(SUBSTITUTION)?.some((name) => !defined.has(name)))
    .flatMap(familyOf);
}
