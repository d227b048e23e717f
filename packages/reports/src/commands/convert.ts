import { UserError } from "@tslit/base";
import { FORMAT_NAMES, formatOfName, REPORT_FORMATS, type ReportFormatName } from "../files/report-formats.ts";
import { defineCommand, EXIT_STATUS } from "./command.ts";
import { readRunOrShard } from "./input.ts";
import { FAILURES_ONLY, FILE, lastOf, OUTPUT } from "./options.ts";
import { emit } from "./output.ts";

export const convert = defineCommand({
  usage: "convert <file>",
  description: "Write a result file as another kind of report",
  options: (parser) =>
    parser
      .positional("file", { ...FILE, describe: "A result file" })
      .option("format", {
        alias: "to",
        choices: FORMAT_NAMES,
        requiresArg: true,
        coerce: lastOf<ReportFormatName>,
        describe: "The kind of report; a name after -o that ends in .json, .xml, .wtl or .html implies it",
      })
      .option("output", OUTPUT)
      .option("report-failures-only", FAILURES_ONLY)
      .example("$0 convert all.json -o junit.xml", "")
      .example("$0 convert all.json --format time-trace -o trace.json", ""),

  async run({ file, format, output, reportFailuresOnly }) {
    const { render } = REPORT_FORMATS[format ?? formatImpliedBy(output)];
    await emit(await render(readRunOrShard(file), { failuresOnly: reportFailuresOnly }), output);
    return EXIT_STATUS.success;
  },
});

function formatImpliedBy(output = ""): ReportFormatName {
  const format = formatOfName(output);
  if (format === undefined) throw new UserError(`say which report to write with --format: ${FORMAT_NAMES.join(", ")}`);
  return format;
}
