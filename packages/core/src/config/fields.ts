import { inspect } from "node:util";
import { didYouMean } from "../nearest-name.ts";
import type { Config } from "../model.ts";

type FieldName = Exclude<keyof Config, "parent" | "root">;

interface FieldType {
  readonly expected: string;
  accepts(value: unknown): boolean;
  /** Turns an accepted value into the one form that `Config` has. */
  normalize?(value: Iterable<string>): unknown;
}

const isString = (value: unknown): boolean => typeof value === "string";
const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]";
const isStrings = (value: unknown): boolean =>
  (Array.isArray(value) || value instanceof Set) && [...value].every(isString);
const optional = (type: FieldType): FieldType => ({
  ...type,
  accepts: (value) => value === undefined || type.accepts(value),
});

const TEXT: FieldType = { expected: "a string", accepts: isString };
const FLAG: FieldType = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
const COUNT: FieldType = {
  expected: "a whole number from 0",
  accepts: (value) => Number.isInteger(value) && Number(value) >= 0,
};
const LIST: FieldType = {
  expected: "an array of strings",
  accepts: isStrings,
  normalize: (value) => (Array.isArray(value) ? value : [...value]),
};
const SET: FieldType = { ...LIST, normalize: (value) => (value instanceof Set ? value : new Set(value)) };

const FIELDS: Readonly<Record<FieldName, FieldType>> = {
  name: TEXT,
  testFormat: optional({
    expected: 'a format, such as shTest(), or a registered name, such as "ShTest"',
    accepts: (value) => isString(value) || isFormat(value),
  }),
  suffixes: LIST,
  excludes: LIST,
  testSourceRoot: optional(TEXT),
  testExecRoot: optional(TEXT),
  environment: {
    expected: "an object whose values are strings",
    accepts: (value) => isRecord(value) && Object.values(value).every(isString),
  },
  substitutions: {
    expected: "an array of [pattern, replacement] pairs, each pattern a RegExp or a string that is not empty",
    accepts: (value) => Array.isArray(value) && value.every(isSubstitution),
  },
  availableFeatures: SET,
  limitToFeatures: SET,
  knownFeatures: optional(SET),
  unsupported: FLAG,
  pipefail: FLAG,
  standaloneTests: FLAG,
  recursiveExpansionLimit: optional(COUNT),
  parallelismGroup: optional({
    expected: "a group's name, or a function from a test to one",
    accepts: (value) => isString(value) || typeof value === "function",
  }),
  testRetryAttempts: optional(COUNT),
  timeout: { expected: "a number of seconds from 0", accepts: (value) => typeof value === "number" && value >= 0 },
  targetTriple: optional(TEXT),
  builtinTools: {
    expected: '"never", "auto" or "always"',
    accepts: (value) => value === "never" || value === "auto" || value === "always",
  },
  commands: {
    expected: 'an object whose values are the paths of modules, such as { tool: "./tool.ts" }',
    accepts: (value) => isRecord(value) && Object.values(value).every(isString),
  },
  warm: {
    expected: 'an array of programs\' names, such as ["auto"]',
    accepts: (value) => isString(value) || isStrings(value),
    normalize: (value) => (typeof value === "string" ? value.split(",").filter(Boolean) : [...value]),
  },
  lint: optional(FLAG),
  isolate: FLAG,
  setup: optional({ expected: "a function", accepts: (value) => typeof value === "function" }),
  data: { expected: "an object", accepts: isRecord },
};

export interface FieldProblem {
  readonly field: string;
  readonly message: string;
}

/** The first field that is unknown or has a value of the wrong type. */
export function findFieldProblem(fields: object): FieldProblem | undefined {
  for (const [field, value] of Object.entries(fields)) {
    if (!Object.hasOwn(FIELDS, field)) {
      const advice = didYouMean(field, Object.keys(FIELDS)) || '; keep values of your own under "data"';
      return { field, message: `unknown config field "${field}"${advice}` };
    }
    const type = FIELDS[field as FieldName];
    if (type.accepts(value)) continue;
    return { field, message: `config field "${field}" must be ${type.expected}, but it ${describeWrong(type, value)}` };
  }
  return undefined;
}

/** In the object form, `undefined` leaves a field as it is, unless it is a value that the field can have. */
export function withoutUnsetFields(fields: object): object {
  const isUnset = (field: string, value: unknown): boolean =>
    value === undefined && Object.hasOwn(FIELDS, field) && !FIELDS[field as FieldName].accepts(value);
  return Object.fromEntries(Object.entries(fields).filter(([field, value]) => !isUnset(field, value)));
}

/** Lets a config assign an array where there is a set, and the reverse. */
export function normalizeFields(config: Config): void {
  const fields = config as unknown as Record<string, Iterable<string> | undefined>;
  for (const [field, type] of Object.entries(FIELDS)) {
    const value = fields[field];
    if (type.normalize && value !== undefined) Object.assign(config, { [field]: type.normalize(value) });
  }
  // A local config's edits would otherwise reach its parent, and tslit itself.
  if (config.environment === process.env) config.environment = { ...config.environment };
}

export function isFormat(value: unknown): boolean {
  const has = (method: string): boolean => isRecord(value) && typeof value[method] === "function";
  return has("run") || (has("batch") && has("runBatch"));
}

function isSubstitution(value: unknown): boolean {
  if (!Array.isArray(value) || value.length !== 2) return false;
  const [pattern, replacement] = value as unknown[];
  if (pattern instanceof RegExp) return isString(replacement) || typeof replacement === "function";
  return isString(pattern) && pattern !== "" && isString(replacement);
}

/** In a collection, points at the one item that is wrong. */
function describeWrong(type: FieldType, value: unknown): string {
  const show = (shown: unknown): string => inspect(shown, { depth: 1, breakLength: Infinity, maxStringLength: 80 });
  if (Array.isArray(value) && type.accepts([])) return `holds ${show(value.find((item) => !type.accepts([item])))}`;
  if (!isRecord(value) || !type.accepts({})) return `is ${show(value)}`;
  const [key, item] = Object.entries(value).find((entry) => !type.accepts(Object.fromEntries([entry])))!;
  return `has ${key}: ${show(item)}`;
}
