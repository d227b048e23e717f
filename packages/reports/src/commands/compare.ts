import { compareResults, isWorse } from "../compare/compare.ts";
import { COMPARISON_FORMATS } from "../compare/formats.ts";
import { gapsOf } from "../merge/completeness.ts";
import { defineCommand, EXIT_STATUS } from "./command.ts";
import { readRun } from "./input.ts";
import { formatOption, measureOptions, OUTPUT, withMeasureFlags } from "./options.ts";
import { diagnose, emit, isStandardOutput, show } from "./output.ts";

export const compare = defineCommand({
  name: "compare",
  files: ["OLD", "NEW"],
  description: "List new failures, fixes, and changes of cause and of metrics",
  options: (parser) =>
    withMeasureFlags(parser)
      .option("format", formatOption(COMPARISON_FORMATS, "The form of the output; the default is text"))
      .option("output", OUTPUT)
      .example("$0 compare main.json branch.json --metric exec_time --threshold 5", "")
      .epilogue("Exit status: 1 for a new failure, crash or regression, 2 for an error or an incomplete NEW, else 0."),

  async run([oldFile, newFile], options) {
    const { format = "text", output } = options;
    const [baseline, run] = [readRun(oldFile!, output), readRun(newFile!, output)];
    const comparison = compareResults(baseline, run, measureOptions(options, run));
    const pieces = COMPARISON_FORMATS[format](comparison);
    await (format === "text" && isStandardOutput(output) ? show(pieces) : emit(pieces, output));
    if (isWorse(comparison)) return EXIT_STATUS.failure;
    // What has no verdict may be the very test that broke.
    const isShardAgainstWhole = run.shard !== undefined && run.shard.count > 1 && baseline.shard === undefined;
    if (isShardAgainstWhole) diagnose("error", `${newFile} holds one shard, and ${oldFile} a whole run; merge first`);
    return isShardAgainstWhole || gapsOf(run).length > 0 ? EXIT_STATUS.error : EXIT_STATUS.success;
  },
});
