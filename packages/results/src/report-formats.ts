import type { RunRecord, TestResult } from "@tslit/core";
import { junitReport, resultDbReport, timeTraceReport } from "@tslit/reporters";
import { jsonReport, type ReportOptions } from "./json/write.ts";
import { wasSelected, type StoredRun } from "./stored-run.ts";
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
  return (run, { failuresOnly }) => {
    // Other shards' tests are left out, or a CI service that reads every shard's report would count them many times.
    const isListed = (result: TestResult): boolean =>
      failuresOnly ? result.code.isFailure : !run.shard || wasSelected(result);
    return report({ ...run, results: run.results.filter(isListed) });
  };
}
