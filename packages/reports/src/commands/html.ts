import { UserError } from "@tslit/base";
import { compareResults } from "../compare/compare.ts";
import { defineCommand, EXIT_STATUS } from "./command.ts";
import { readRun } from "./input.ts";
import { FAILURES_ONLY, lastOf, measureOptions, OUTPUT, withMeasureFlags } from "./options.ts";
import { emit } from "./output.ts";
import { htmlReport } from "../html/page.ts";

export const html = defineCommand({
  name: "html",
  files: ["FILE"],
  description: "Write a result file as one self-contained web page",
  options: (parser) =>
    withMeasureFlags(parser)
      .option("baseline", {
        type: "string",
        requiresArg: true,
        coerce: lastOf<string>,
        describe: "A result file to compare with",
      })
      .option("output", OUTPUT)
      .option("report-failures-only", FAILURES_ONLY)
      .example("$0 html all.json --baseline main.json -o report.html", ""),

  async run([file], options) {
    const { baseline, output, reportFailuresOnly } = options;
    if (output === undefined && process.stdout.isTTY)
      throw new UserError("a web page is of no use on a terminal; name a file for it, as in: -o report.html");
    const run = readRun(file!, output);
    const comparison =
      baseline === undefined ? undefined : compareResults(readRun(baseline, output), run, measureOptions(options, run));
    await emit(await htmlReport(run, { comparison, failuresOnly: reportFailuresOnly }), output);
    return EXIT_STATUS.success;
  },
});
