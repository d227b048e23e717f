// Configs run without a type check, so what they give is checked at run time against what the types already say.
import { inspect, types } from "node:util";
import * as v from "valibot";
import { UserError } from "./errors.ts";
import { didYouMean } from "./nearest-name.ts";

export class FieldError extends UserError {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

/**
 * Throws a FieldError for the first field that is unknown or wrong. Each schema is `described`, with or without
 * `v.optional` around that. `noun` leads the message, and `advice` ends it for an unknown field that is like no other.
 */
export function checkAgainst(entries: v.ObjectEntries, fields: object, noun: string, advice = ""): void {
  const unknown = Object.keys(fields).find((field) => !Object.hasOwn(entries, field));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, Object.keys(entries)) || advice;
    throw new FieldError(unknown, `unknown ${noun} "${unknown}"${hint}`);
  }
  const [issue] = v.safeParse(v.object(entries), fields, { abortEarly: true }).issues ?? [];
  if (issue === undefined) return;
  // A union keeps what is wrong inside a collection among its own issues.
  const [{ key, value }, item = issue.issues?.find((inner) => inner.path)?.path![0]] = issue.path!;
  const [field, schema] = [String(key), entries[String(key)] as v.GenericSchema];
  const expected = v.getDescription("wrapped" in schema ? (schema.wrapped as v.GenericSchema) : schema);
  const found = !item
    ? `is ${show(value)}`
    : item.type === "object"
      ? `has ${item.key}: ${show(item.value)}`
      : `holds ${show(item.value)}`;
  throw new FieldError(field, `${noun} "${field}" must be ${expected}, but it ${found}`);
}

/** `expected` completes "must be ...". */
export function described<Schema extends v.GenericSchema>(expected: string, schema: Schema): Schema {
  return v.pipe(schema, v.description(expected)) as unknown as Schema;
}

export const TEXT = described("a string", v.string());
export const TEXTS = described("an array of strings", v.array(v.string()));
export const FLAG = described("true or false", v.boolean());

export const SUBSTITUTIONS = described(
  "an array of [pattern, replacement] pairs, each pattern a RegExp or a string that is not empty",
  v.array(
    v.union([
      v.strictTuple([v.pipe(v.string(), v.nonEmpty()), v.string()]),
      v.strictTuple([v.custom(types.isRegExp), v.union([v.string(), v.function()])]),
    ]),
  ),
);

function show(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity, maxStringLength: 80 });
}
