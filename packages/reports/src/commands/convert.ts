import { UserError } from "@tslit/base";
import { FORMAT_NAMES, formatOfName, REPORT_FORMATS, type ReportFormatName } from "../files/report-formats.ts";
import { defineCommand, EXIT_STATUS } from "./command.ts";
import { readRun } from "./input.ts";
import { FAILURES_ONLY, formatOption, OUTPUT } from "./options.ts";
import { emit } from "./output.ts";

export const convert = defineCommand({
  name: "convert",
  files: ["FILE"],
  description: "Write a result file as another kind of report",
  options: (parser) =>
    parser
      .option("format", formatOption(REPORT_FORMATS, "The kind of report; -o implies it by .json, .xml, .wtl or .html"))
      .option("output", OUTPUT)
      .option("report-failures-only", FAILURES_ONLY)
      .example("$0 convert all.json -o junit.xml", "")
      .example("$0 convert all.json --format time-trace -o trace.json", ""),

  async run([file], { format, output, reportFailuresOnly }) {
    const { render } = REPORT_FORMATS[format ?? formatImpliedBy(output)];
    await emit(await render(readRun(file!, output), { failuresOnly: reportFailuresOnly }), output);
    return EXIT_STATUS.success;
  },
});

function formatImpliedBy(output = ""): ReportFormatName {
  const format = formatOfName(output);
  if (format === undefined) throw new UserError(`say which report to write with --format: ${FORMAT_NAMES.join(", ")}`);
  return format;
}
