import * as v from "valibot";
import { described, FLAG } from "@tslit/base";
import type { Format } from "@tslit/core";
import { checkOptions } from "../check-options.ts";
import { cramLineEnds, parseCram } from "./cram/parse.ts";
import { runCram } from "./cram/run.ts";
import { PageSource } from "./page/source.ts";
import { transcriptFormat } from "./transcript-format.ts";

export interface CramOptions {
  /** The shell that runs the commands, alone or with its options. The default is "/bin/sh". */
  readonly shell?: string | readonly string[];
  /** The number of spaces before commands and their output. The default is 2. */
  readonly indent?: number;
  /** Leaves the locale, the time zone and COLUMNS as the config's environment has them. */
  readonly preserveEnv?: boolean;
}

/** Each file is a test in the syntax of cram and prysk. */
export function cram(options: CramOptions = {}): Format {
  const word = v.pipe(v.string(), v.nonEmpty());
  checkOptions("cram", options, {
    shell: v.optional(
      described("a program, or an array of it and its options", v.union([word, v.tupleWithRest([word], v.string())])),
    ),
    indent: v.optional(
      described("a whole number from 1 to 80", v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(80))),
    ),
    preserveEnv: v.optional(FLAG),
  });
  const { shell = "/bin/sh", indent = 2, preserveEnv = false } = options;
  return transcriptFormat("Cram", options, {
    read: (file) => parseCram(PageSource.read(file, cramLineEnds), indent),
    run: (page, test, context) => runCram(page, test, context, { shell: [shell].flat(), preserveEnv }),
  });
}
