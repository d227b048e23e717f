import type { Substitution } from "@tslit/core";
import { describeLines, type Definition } from "../directives/test-script.ts";
import { TextError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { BUILT_IN_PATHS } from "./built-in-paths.ts";
import { holdPercents } from "./placeholders.ts";
import { requiredText } from "./required-text.ts";

/** A substitution, made ready to be applied many times. */
export interface Rule {
  /** What DEFINE and REDEFINE compare a name with. */
  readonly pattern: string;
  /** The rule cannot change a command that lacks this text. */
  readonly required: string;
  apply(command: string, maxLength: number): string;
}

const compiled = new WeakMap<readonly Substitution[], readonly Rule[]>();

export function compileRules(substitutions: readonly Substitution[]): readonly Rule[] {
  let rules = compiled.get(substitutions);
  if (rules === undefined) compiled.set(substitutions, (rules = substitutions.map(toRule)));
  return rules;
}

/** Each rule sees what those before it made. */
export function applyRules(command: string, rules: readonly Rule[], maxLength: number): string {
  let result = command;
  for (const rule of rules) {
    if (!result.includes(rule.required)) continue;
    result = holdPercents(rule.apply(result, maxLength));
    checkLength(result.length, maxLength);
  }
  return result;
}

/** A new name goes first, so that its value may use all that was defined before. A redefined one keeps its place. */
export function withDefinition(rules: readonly Rule[], definition: Definition): readonly Rule[] {
  const { keyword, name, value } = definition;
  const rule = literalRule(name, value);
  const index = rules.findIndex(({ pattern }) => pattern.includes(name));
  const existing = rules.filter(({ pattern }) => pattern.includes(name)).map(({ pattern }) => pattern);
  if (BUILT_IN_PATHS.has(name) && !existing.includes(name)) existing.push(name);

  const directive = `'${keyword}' directive ${describeLines(definition)}`;
  const conflict = (reason: string): TextError =>
    new TextError([reason, ...existing.map((pattern) => `Existing pattern: ${pattern}`)].join("\n"));

  if (keyword === "DEFINE:") {
    if (existing.length === 0) return [rule, ...rules];
    throw conflict(`Substitution whose pattern contains '${name}' is already defined before ${directive}`);
  }
  if (existing.length === 0) throw conflict(`No substitution for '${name}' is defined before ${directive}`);
  if (existing.length > 1) {
    throw conflict(`Multiple substitutions whose patterns contain '${name}' are defined before ${directive}`);
  }
  if (existing[0] !== name) {
    throw conflict(
      `Existing substitution whose pattern contains '${name}' does not have the pattern specified by ${directive}\n` +
        `Expected pattern: ${name}`,
    );
  }
  return index === -1 ? [...rules, rule] : rules.with(index, rule);
}

function toRule([pattern, replacement]: Substitution): Rule {
  if (typeof pattern === "string") return literalRule(pattern, replacement as string);
  const everywhere = new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, "")}g`);
  return {
    pattern: pattern.source.replace(/\\([{}])/g, "$1"),
    required: requiredText(pattern),
    // The cast only picks an overload: `replace` takes a function too.
    apply: (command) => command.replace(everywhere, replacement as string),
  };
}

function literalRule(pattern: string, replacement: string): Rule {
  return {
    pattern,
    required: pattern,
    apply(command, maxLength) {
      const parts = command.split(pattern);
      // One step can square the length, so it is checked before the text is built.
      checkLength(command.length + (parts.length - 1) * (replacement.length - pattern.length), maxLength);
      return parts.join(replacement);
    },
  };
}

function checkLength(length: number, maxLength: number): void {
  if (length <= maxLength) return;
  throw new TextError(
    `Substitutions add more than ${LIMITS.commandGrowth} characters to this command; look for one that uses itself`,
  );
}
