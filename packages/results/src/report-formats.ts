import type { RunRecord } from "@tslit/core";
import { junitReport, resultDbReport, timeTraceReport } from "@tslit/reporters";
import { jsonReport, type ReportOptions } from "./json/write.ts";
import type { StoredRun } from "./stored-run.ts";
import { writeOutputFile } from "./write-file.ts";

export interface ReportFormat {
  /** The ending of a file name that stands for this format, if one does. */
  readonly extension?: string;
  render(run: StoredRun, options: ReportOptions): Iterable<string> | Promise<Iterable<string>>;
}

const formats = {
  json: { extension: ".json", render: jsonReport },
  junit: { extension: ".xml", render: filtering(junitReport) },
  resultdb: { render: filtering(resultDbReport) },
  "time-trace": { render: filtering(timeTraceReport) },
  html: {
    extension: ".html",
    render: async (run, options) => (await import("./html/page.ts")).htmlReport(run, options),
  },
} satisfies Record<string, ReportFormat>;

export type ReportFormatName = keyof typeof formats;
export const REPORT_FORMATS: Readonly<Record<ReportFormatName, ReportFormat>> = formats;

/** Writes a report atomically. Throws a `UserError` that names the file. */
export async function writeReport(
  format: ReportFormatName,
  file: string,
  run: StoredRun,
  options: ReportOptions = {},
): Promise<void> {
  writeOutputFile(file, await REPORT_FORMATS[format].render(run, options));
}

/** For a format that has no place for tests other than those that it lists. */
function filtering(report: (record: RunRecord) => Iterable<string>): ReportFormat["render"] {
  return (run, { failuresOnly }) =>
    report(failuresOnly ? { ...run, results: run.results.filter(({ code }) => code.isFailure) } : run);
}
