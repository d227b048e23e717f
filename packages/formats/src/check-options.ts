import { inspect } from "node:util";
import * as v from "valibot";
import { checkAgainst, described, UserError } from "@tslit/base";

/** A schema for each option of a format. */
export type OptionSchemas<Options> = Readonly<Record<keyof Options, v.GenericSchema>>;

/** Configs are run without a type check, so a format checks at run time what its types already say. */
export function checkOptions<Options extends object>(
  factory: string,
  options: Options,
  schemas: OptionSchemas<Options>,
): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new UserError(`${factory}() takes an object of options, but was given ${inspect(options)}`);
  }
  const names = Object.keys(schemas).join(", ");
  checkAgainst(schemas, options, `${factory}() option`, names ? `; its options are ${names}` : "; it takes none");
}

export const TEXT_OR_TEXTS = described("a string or an array of strings", v.union([v.string(), v.array(v.string())]));
