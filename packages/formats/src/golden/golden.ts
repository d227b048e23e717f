import * as v from "valibot";
import { described, SUBSTITUTIONS, UserError } from "@tslit/base";
import type { Format, Test } from "@tslit/core";
import { checkOptions } from "../check-options.ts";
import type { RevisingFormat } from "../revision.ts";
import { findInputs, type GoldenData } from "./find-inputs.ts";
import { endingsOf, type GoldenOptions } from "./options.ts";
import { reviseGolden } from "./revise.ts";
import { runGolden } from "./run.ts";

const ENDING = v.pipe(v.string(), v.regex(/^[^/\\]+$/));

const OPTIONS = {
  command: described('a command line, such as "render %s"', v.pipe(v.string(), v.regex(/\S/))),
  expected: described('how the names of the expected files end, such as ".html"', ENDING),
  stderr: v.optional(described('how the names of the files with the expected stderr end, such as ".err"', ENDING)),
  status: v.optional(
    described(
      'an exit status from 0 to 255, or how the names of the files that hold one end, such as ".status"',
      v.union([v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(255)), v.pipe(ENDING, v.regex(/\D/))]),
    ),
  ),
  outputSubstitutions: v.optional(SUBSTITUTIONS),
  normalize: v.optional(described("a function from a text to a text", v.function())),
};

/** Each file is an input, and passes if the command prints what the expected file beside it holds. */
export function golden(options: GoldenOptions): Format {
  checkOptions("golden", options ?? {}, OPTIONS);
  const endings = endingsOf(options);
  if (new Set(endings).size < endings.length) {
    throw new UserError("golden(): the options expected, stderr and status must name different endings");
  }
  const format: Format<GoldenData> & Pick<RevisingFormat, "revise"> = {
    name: "Golden",
    options,
    handlesNoExecute: true,
    discover: (directory) => findInputs(directory, endings),
    expectedFiles: (test) => test.data.files,
    run: (test, context) => runGolden(test, context, options),
    revise: (test, context) => reviseGolden(test as Test<GoldenData>, context, options),
  };
  return format;
}
