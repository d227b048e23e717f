import type { Substitution } from "@tslit/core";
import { describeLines, type Definition } from "../directives/test-script.ts";
import { TextError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { BUILT_IN_PATHS } from "./built-in-paths.ts";
import { holdPercents } from "./placeholders.ts";
import { preparePattern, type PreparedPattern } from "./prepared-pattern.ts";

/** A substitution, made ready to be applied many times. */
export interface Rule {
  /** What DEFINE and REDEFINE compare a name with. As in lit it is the pattern as written, escapes and all. */
  readonly pattern: string;
  /** That of a JavaScript regex with its braces unescaped, since under the `u` flag they cannot be written so. */
  readonly unescaped?: string;
  /** The rule cannot change a command that lacks this text. */
  readonly required: string;
  apply(command: string, maxLength: number): string;
}

const compiled = new WeakMap<readonly Substitution[], readonly Rule[]>();
const preparedPatterns = new Map<string, PreparedPattern>();

export function compileRules(substitutions: readonly Substitution[]): readonly Rule[] {
  let rules = compiled.get(substitutions);
  if (rules === undefined) compiled.set(substitutions, (rules = substitutions.map(toRule)));
  return rules;
}

/** The shape of every name that DEFINE can give. No such name holds another. */
const NAME = /%\{[-\w:]+\}/g;

/** The rules in force at one point of a test. Each sees what those before it made. */
export class RuleList {
  /** They come before the config's, the latest first, so that a value may use all that was defined before it. */
  readonly #defined = new Map<string, DefinedRule>();
  #configured: readonly Rule[];

  constructor(configured: readonly Rule[]) {
    this.#configured = configured;
  }

  apply(command: string, maxLength: number): string {
    let result = command;
    for (let rule = this.#latestIn(result, Infinity); rule; rule = this.#latestIn(result, rule.rank)) {
      result = applyRule(rule, result, maxLength);
    }
    for (const rule of this.#configured) {
      if (result.includes(rule.required)) result = applyRule(rule, result, maxLength);
    }
    return result;
  }

  /** A redefined name keeps its place. */
  define(definition: Definition): void {
    const { keyword, name, value } = definition;
    const earlier = this.#defined.get(name);
    let existing = [...(earlier ? [earlier] : []), ...this.#configured.filter(({ pattern }) => pattern.includes(name))];
    let patterns = existing.map(({ pattern }) => pattern);
    if (keyword === "REDEFINE:" && existing.length === 0) {
      existing = this.#configured.filter(({ unescaped }) => unescaped?.includes(name));
      patterns = existing.map(({ unescaped }) => unescaped!);
    }
    checkConflicts(definition, patterns);

    const rule = literalRule(name, value);
    if (keyword === "DEFINE:" || earlier)
      this.#defined.set(name, { ...rule, rank: earlier?.rank ?? this.#defined.size });
    else if (existing.length === 0) this.#configured = [...this.#configured, rule];
    else this.#configured = this.#configured.map((other) => (other === existing[0] ? rule : other));
  }

  /** Goes by the names in the command, so its cost does not grow with the number of definitions. */
  #latestIn(command: string, before: number): DefinedRule | undefined {
    if (this.#defined.size === 0) return undefined;
    let latest: DefinedRule | undefined;
    for (const name of command.match(NAME) ?? []) {
      const rule = this.#defined.get(name);
      if (rule && rule.rank < before && rule.rank > (latest?.rank ?? -1)) latest = rule;
    }
    return latest;
  }
}

interface DefinedRule extends Rule {
  /** How many names were defined before it. */
  readonly rank: number;
}

function applyRule(rule: Rule, command: string, maxLength: number): string {
  const result = holdPercents(rule.apply(command, maxLength));
  checkLength(result.length, maxLength);
  return result;
}

/** `patterns` are those of the rules that hold the name. */
function checkConflicts(definition: Definition, patterns: readonly string[]): void {
  const { keyword, name } = definition;
  const existing = BUILT_IN_PATHS.has(name) && !patterns.includes(name) ? [...patterns, name] : patterns;
  const directive = `'${keyword}' directive ${describeLines(definition)}`;
  const conflict = (reason: string): TextError =>
    new TextError([reason, ...existing.map((pattern) => `Existing pattern: ${pattern}`)].join("\n"));

  if (keyword === "DEFINE:") {
    if (existing.length === 0) return;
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
}

function toRule([pattern, replacement]: Substitution): Rule {
  if (typeof pattern === "string") return literalRule(pattern, replacement as string);
  // Each folder's config has a copy of the same hundreds of patterns.
  const key = `${pattern.flags}/${pattern.source}`;
  const prepared = preparedPatterns.get(key) ?? preparePattern(pattern);
  preparedPatterns.set(key, prepared);
  return {
    pattern: pattern.translatedFrom?.[0] ?? pattern.source,
    unescaped: pattern.translatedFrom ? undefined : pattern.source.replace(/\\([{}])/g, "$1"),
    required: prepared.required,
    // The cast only picks an overload: `replace` takes a function too.
    apply: (command) => command.replace(prepared.regexFor(command), replacement as string),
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
