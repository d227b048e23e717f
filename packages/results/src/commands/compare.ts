import { compareResults, isWorse } from "../compare/compare.ts";
import { COMPARISON_FORMATS } from "../compare/formats.ts";
import { readResultFile } from "../json/read.ts";
import { checkCompleteness } from "../merge/completeness.ts";
import { describeProblem } from "../merge/problems.ts";
import type { StoredRun } from "../stored-run.ts";
import { defineCommand, EXIT_STATUS } from "./command.ts";
import { FILE, lastOf, measureOptions, OUTPUT, withMeasureFlags } from "./options.ts";
import { diagnose, emit, isStandardOutput, show } from "./output.ts";

type FormatName = keyof typeof COMPARISON_FORMATS;

export const compare = defineCommand({
  usage: "compare <old> <new>",
  description: "List new failures, fixes, and changes in time and metrics",
  options: (parser) =>
    withMeasureFlags(parser)
      .positional("old", { ...FILE, describe: "The baseline's result file" })
      .positional("new", { ...FILE, describe: "The result file to judge" })
      .option("format", {
        choices: Object.keys(COMPARISON_FORMATS) as FormatName[],
        defaultDescription: "text",
        requiresArg: true,
        coerce: lastOf<FormatName>,
        describe: "The form of the output",
      })
      .option("output", OUTPUT)
      .example("$0 compare main.json branch.json --metric exec_time --threshold 5", "")
      .epilogue("Exit status: 1 if there is a new failure or a regression, 2 for an error, else 0."),

  async run(options) {
    const baseline = readAndWarn(options.old);
    const run = readAndWarn(options.new);
    const comparison = compareResults(baseline, run, measureOptions(options, run));
    const { format = "text", output } = options;
    const pieces = COMPARISON_FORMATS[format](comparison);
    await (format === "text" && isStandardOutput(output) ? show(pieces) : emit(pieces, output));
    return isWorse(comparison) ? EXIT_STATUS.failure : EXIT_STATUS.success;
  },
});

/** A run that is not whole may lack the very test that broke. */
function readAndWarn(file: string): StoredRun {
  const run = readResultFile(file);
  for (const problem of checkCompleteness([{ file, run }]).problems) {
    diagnose("warning", `${file} is not a whole run: ${describeProblem(problem)}`);
  }
  return run;
}
