import * as v from "valibot";
import { checkAgainst, described, FLAG, SUBSTITUTIONS, TEXT } from "@tslit/base";
import type { Config } from "../model.ts";

const STRINGS = v.union([v.array(v.string()), v.set(v.string())]);
const LIST = described("an array of strings", STRINGS);
const COUNT = described("a whole number from 0", v.pipe(v.number(), v.integer(), v.minValue(0)));
const NOT_AN_ARRAY = v.custom<Record<string, unknown>>((value) => !Array.isArray(value));
const STRING_RECORD = v.pipe(NOT_AN_ARRAY, v.record(v.string(), v.string()));

export const FORMAT = v.union([
  v.object({ run: v.function() }),
  v.object({ batch: v.function(), runBatch: v.function() }),
]);

const FIELDS: Readonly<Record<Exclude<keyof Config, "parent" | "root">, v.GenericSchema>> = {
  name: TEXT,
  testFormat: v.optional(
    described('a format, such as shTest(), or a registered name, such as "ShTest"', v.union([v.string(), FORMAT])),
  ),
  suffixes: LIST,
  excludes: LIST,
  testSourceRoot: v.optional(TEXT),
  testExecRoot: v.optional(TEXT),
  environment: described("an object whose values are strings", STRING_RECORD),
  substitutions: SUBSTITUTIONS,
  availableFeatures: LIST,
  limitToFeatures: LIST,
  knownFeatures: v.optional(LIST),
  unsupported: FLAG,
  pipefail: FLAG,
  standaloneTests: FLAG,
  recursiveExpansionLimit: v.optional(COUNT),
  parallelismGroup: v.optional(
    described("a group's name, or a function from a test to one", v.union([v.string(), v.function()])),
  ),
  testRetryAttempts: v.optional(COUNT),
  timeout: described("a number of seconds from 0", v.pipe(v.number(), v.minValue(0))),
  targetTriple: v.optional(TEXT),
  builtinTools: described('"never", "auto" or "always"', v.picklist(["never", "auto", "always"])),
  commands: described('an object whose values are the paths of modules, such as { tool: "./tool.ts" }', STRING_RECORD),
  warm: described('an array of programs\' names, such as ["auto"]', v.union([v.string(), STRINGS])),
  lint: v.optional(FLAG),
  isolate: FLAG,
  setup: v.optional(described("a function", v.function())),
  data: described("an object", v.pipe(NOT_AN_ARRAY, v.object({}))),
};

/** Throws a FieldError for the first of these fields that is unknown or has a value of the wrong type. */
export function checkFields(fields: object): void {
  const entries = Object.entries(FIELDS).map(([field, schema]) => [
    field,
    field in fields ? schema : v.optional(schema),
  ]);
  checkAgainst(Object.fromEntries(entries), fields, "config field", '; keep values of your own under "data"');
}

/** In the object form, `undefined` leaves a field as it is, unless it is a value that the field can have. */
export function withoutUnsetFields(fields: object): object {
  const isUnset = (field: string, value: unknown): boolean =>
    value === undefined && Object.hasOwn(FIELDS, field) && !v.is(FIELDS[field as keyof typeof FIELDS], value);
  return Object.fromEntries(Object.entries(fields).filter(([field, value]) => !isUnset(field, value)));
}

/** Lets a config assign an array where there is a set, and the reverse. */
export function normalizeFields(config: Config): void {
  if (typeof config.warm === "string") config.warm = String(config.warm).split(",").filter(Boolean);
  for (const field of ["suffixes", "excludes", "warm"] as const)
    if (!Array.isArray(config[field])) config[field] = Array.from(config[field]);
  for (const field of ["availableFeatures", "limitToFeatures", "knownFeatures"] as const)
    if (Array.isArray(config[field])) config[field] = new Set(config[field]);
  // A local config's edits would otherwise reach its parent, and tslit itself.
  if (config.environment === process.env) config.environment = { ...config.environment };
}
