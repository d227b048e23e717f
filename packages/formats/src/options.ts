import { inspect, types } from "node:util";
import { nearestName } from "@tslit/core";
import { UserError } from "@tslit/base";

export interface OptionRule {
  /** Completes "must be ...". */
  readonly expected: string;
  readonly required?: boolean;
  accepts(value: unknown): boolean;
}

/** Configs are run without a type check, so a format checks at run time what its types already say. */
export function checkOptions<Options extends object>(
  factory: string,
  options: Options,
  rules: Readonly<Record<keyof Options, OptionRule>>,
): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new UserError(`${factory}() takes an object of options, but was given ${inspect(options)}`);
  }
  const names = Object.keys(rules);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new UserError(`${factory}() has no option '${unknown}'; ${hint(unknown, names)}`);

  for (const [name, rule] of Object.entries<OptionRule>(rules)) {
    const value = options[name as keyof Options];
    if (value === undefined ? rule.required : !rule.accepts(value)) {
      throw new UserError(`${factory}(): option '${name}' must be ${rule.expected}, but is ${inspect(value)}`);
    }
  }
}

export const BOOLEAN: OptionRule = { expected: "true or false", accepts: (value) => typeof value === "boolean" };

export const STRING: OptionRule = { expected: "a string", accepts: isString };

export const STRINGS: OptionRule = { expected: "an array of strings", accepts: isStrings };

export const STRING_OR_STRINGS: OptionRule = {
  expected: "a string or an array of strings",
  accepts: (value) => isString(value) || isStrings(value),
};

export const SUBSTITUTIONS: OptionRule = {
  expected: "an array of [pattern, replacement] pairs",
  accepts: (value) => Array.isArray(value) && value.every(isSubstitution),
};

function hint(unknown: string, names: readonly string[]): string {
  const nearest = nearestName(unknown, names);
  if (nearest !== undefined) return `did you mean '${nearest}'?`;
  return names.length > 0 ? `its options are ${names.join(", ")}` : "it takes none";
}

function isString(value: unknown): boolean {
  return typeof value === "string";
}

function isStrings(value: unknown): boolean {
  return Array.isArray(value) && value.every(isString);
}

function isSubstitution(value: unknown): boolean {
  if (!Array.isArray(value) || value.length !== 2) return false;
  const [pattern, replacement] = value as unknown[];
  if (types.isRegExp(pattern)) return isString(replacement) || typeof replacement === "function";
  return isString(pattern) && pattern !== "" && isString(replacement);
}
