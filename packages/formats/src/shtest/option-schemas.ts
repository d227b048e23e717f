// Apart from shtest.ts, whose declarations are published and so cannot name a bundled library.
import * as v from "valibot";
import { described, FLAG, SUBSTITUTIONS, TEXTS } from "@tslit/base";

export const SHTEST_OPTIONS = {
  executeExternal: v.optional(FLAG),
  expandVariables: v.optional(FLAG),
  preambleCommands: v.optional(TEXTS),
  cleanupCommands: v.optional(TEXTS),
  cleanupTimeout: v.optional(described("a number of seconds above 0", v.pipe(v.number(), v.gtValue(0)))),
  extraSubstitutions: v.optional(SUBSTITUTIONS),
};
