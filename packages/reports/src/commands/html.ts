import { UserError } from "@tslit/base";
import { compareResults } from "../compare/compare.ts";
import { defineCommand, EXIT_STATUS } from "./command.ts";
import { readRunOrShard } from "./input.ts";
import { FAILURES_ONLY, FILE, lastOf, measureOptions, OUTPUT, withMeasureFlags } from "./options.ts";
import { emit } from "./output.ts";

export const html = defineCommand({
  usage: "html <file>",
  description: "Write a result file as one self-contained web page",
  options: (parser) =>
    withMeasureFlags(parser)
      .positional("file", { ...FILE, describe: "A result file" })
      .option("baseline", {
        type: "string",
        requiresArg: true,
        coerce: lastOf<string>,
        describe: "A result file to compare with",
      })
      .option("output", OUTPUT)
      .option("report-failures-only", FAILURES_ONLY)
      .example("$0 html all.json --baseline main.json -o report.html", ""),

  async run(options) {
    const { file, baseline, output, reportFailuresOnly } = options;
    if (output === undefined && process.stdout.isTTY)
      throw new UserError("a web page is of no use on a terminal; name a file for it, as in: -o report.html");
    const run = readRunOrShard(file);
    const comparison =
      baseline === undefined ? undefined : compareResults(readRunOrShard(baseline), run, measureOptions(options, run));
    const { htmlReport } = await import("../html/page.ts");
    await emit(htmlReport(run, { comparison, failuresOnly: reportFailuresOnly }), output);
    return EXIT_STATUS.success;
  },
});
