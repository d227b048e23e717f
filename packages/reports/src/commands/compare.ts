import { compareResults, isWorse } from "../compare/compare.ts";
import { COMPARISON_FORMATS } from "../compare/formats.ts";
import { defineCommand, EXIT_STATUS } from "./command.ts";
import { readWholeRun } from "./input.ts";
import { FILE, lastOf, measureOptions, OUTPUT, withMeasureFlags } from "./options.ts";
import { emit, isStandardOutput, show } from "./output.ts";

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
    const baseline = readWholeRun(options.old);
    const run = readWholeRun(options.new);
    const comparison = compareResults(baseline, run, measureOptions(options, run));
    const { format = "text", output } = options;
    const pieces = COMPARISON_FORMATS[format](comparison);
    await (format === "text" && isStandardOutput(output) ? show(pieces) : emit(pieces, output));
    return isWorse(comparison) ? EXIT_STATUS.failure : EXIT_STATUS.success;
  },
});
