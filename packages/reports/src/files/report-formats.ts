import path from "node:path";
import { RESULT_CODES, type RunRecord, type TestResult } from "@tslit/core";
import { jsonReport, type ReportOptions } from "../json/write.ts";
import { reportWarnings } from "../merge/completeness.ts";
import { wasSelected, type StoredRun } from "../runs/stored-run.ts";
import { junitReport } from "./junit.ts";
import { resultDbReport } from "./result-db.ts";
import { timeTraceReport } from "./time-trace.ts";
import { wttReport } from "./wtt.ts";
import { writeOutputFile, type Contents } from "./write-file.ts";

export interface ReportFormat {
  /** The ending of a file name that stands for this format, if one does. */
  readonly extension?: string;
  render(run: StoredRun, options: ReportOptions): Contents | Promise<Contents>;
}

const formats = {
  json: { extension: ".json", render: jsonReport },
  junit: {
    extension: ".xml",
    render: (run, options) => filtering(junitReport)(neverEmpty(withProblems(run)), options),
  },
  resultdb: { render: filtering(resultDbReport) },
  "time-trace": { render: filtering(timeTraceReport) },
  wtt: { extension: ".wtl", render: filtering(wttReport) },
  html: {
    extension: ".html",
    render: async (run, options) => (await import("../html/page.ts")).htmlReport(run, options),
  },
} satisfies Record<string, ReportFormat>;

export type ReportFormatName = keyof typeof formats;
export const REPORT_FORMATS: Readonly<Record<ReportFormatName, ReportFormat>> = formats;
export const FORMAT_NAMES = Object.keys(formats) as readonly ReportFormatName[];

/** The format that the ending of a file's name stands for. */
export function formatOfName(file: string): ReportFormatName | undefined {
  const extension = path.extname(file).toLowerCase();
  return FORMAT_NAMES.find((name) => REPORT_FORMATS[name].extension === extension);
}

/** Writes a report atomically. Throws a `UserError` that names the file. */
export async function writeReport(
  format: ReportFormatName,
  file: string,
  run: StoredRun,
  options: ReportOptions = {},
): Promise<void> {
  writeOutputFile(file, await REPORT_FORMATS[format].render(run, options));
}

/** Jenkins fails a build whose JUnit report has no test at all, so a run that had none gets a skipped one. */
function neverEmpty(run: StoredRun): StoredRun {
  const { results, shard } = run;
  if (shard ? results.some(wasSelected) : results.length > 0) return run;
  const name = shard ? `shard ${shard.index} of ${shard.count}` : "no tests";
  const skipReason = `This ${shard ? "shard" : "run"} has no tests`;
  return { ...run, results: [{ ...placeholder(name, RESULT_CODES.SKIPPED, ""), skipReason }] };
}

/** A CI service may judge a build by its JUnit report alone, so a merge that lost tests gets a failed one. */
function withProblems(run: StoredRun): StoredRun {
  const problems = run.parts ? reportWarnings(run) : [];
  if (problems.length === 0) return run;
  const failure = placeholder("incomplete run", RESULT_CODES.UNRESOLVED, problems.join("\n"));
  return { ...run, results: [...run.results, failure] };
}

function placeholder(pathInSuite: string, code: TestResult["code"], output: string): TestResult {
  return { name: `tslit :: ${pathInSuite}`, suiteName: "tslit", pathInSuite, code, output, elapsedSeconds: 0 };
}

/** For a format that has no place for tests other than those that it lists. */
function filtering(report: (record: RunRecord) => Contents): ReportFormat["render"] {
  return (run, { failuresOnly }) => {
    // Other shards' tests are left out, or a CI service that reads every shard's report would count them many times.
    const isListed = (result: TestResult): boolean =>
      failuresOnly ? result.code.isFailure : !run.shard || wasSelected(result);
    return report({ ...run, results: run.results.filter(isListed) });
  };
}
