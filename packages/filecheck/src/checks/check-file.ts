import type { FileCheckOptions } from "../options/options.ts";
import { isSubstitution, partsOf } from "../pattern/pattern.ts";
import type { Declarations } from "../pattern/variables.ts";
import { ParseError } from "../text/cursor.ts";
import type { Source } from "../text/source.ts";
import { compileCheck, type Check } from "./check.ts";
import { DirectiveScanner, type CheckDirective } from "./directives.ts";

/** A check that must match in its turn, with the CHECK-DAGs and CHECK-NOTs that come before it. */
export interface Step {
  readonly check: Check;
  readonly before: readonly Check[];
}

export interface CheckFile {
  readonly steps: readonly Step[];
  readonly unusedPrefixes: readonly string[];
}

/** `implicit` holds the patterns of --implicit-check-not. Throws a ParseError. */
export function readCheckFile(
  source: Source,
  implicit: readonly Check[],
  declarations: Declarations,
  options: FileCheckOptions,
): CheckFile {
  const steps: Step[] = [];
  const unused = new Set(options.prefixes);
  const scanner = new DirectiveScanner(source.text, options);
  let unordered: Check[] = [];
  const addStep = (check: Check): void => {
    steps.push({ check, before: unordered.length > 0 ? implicit.concat(unordered) : implicit });
    if (unordered.length > 0) unordered = [];
  };
  for (const directive of scanner) {
    if (directive.kind === "comment") continue;
    if (directive.kind === "invalid") throw new ParseError(directive);
    unused.delete(directive.prefix);
    const check = compileCheck(directive, source, declarations, options);
    const message = misuse(directive, check, steps.length === 0);
    if (message) throw new ParseError({ offset: directive.start, message });
    if (check.kind === "dag" || check.kind === "not") unordered.push(check);
    else addStep(check);
  }
  if (implicit.length + unordered.length > 0) {
    const { position: start } = scanner;
    addStep({
      kind: "end",
      prefix: "",
      count: 1,
      literal: false,
      source,
      start,
      end: start,
      body: "",
      line: undefined,
    });
  }
  return { steps, unusedPrefixes: [...unused].sort() };
}

function misuse({ kind, prefix }: CheckDirective, check: Check, isFirst: boolean): string | undefined {
  if (
    kind === "label" &&
    partsOf(check).some((part) => isSubstitution(part) || (part.kind === "capture" && !part.format))
  ) {
    return `found '${prefix}-LABEL:' with variable definition or use`;
  }
  if (isFirst && (kind === "next" || kind === "same" || kind === "empty")) {
    return `found '${prefix}-${kind.toUpperCase()}' without previous '${prefix}: line`;
  }
  return undefined;
}
