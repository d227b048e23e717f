import path from "node:path";
import { hasFailure, RESULT_CODES, type RunRecord, type TestResult } from "@tslit/core";
import { htmlReport } from "../html/page.ts";
import { jsonReport, type ReportOptions } from "../json/write.ts";
import { gapsOf } from "../merge/completeness.ts";
import { withQuarantine } from "../runs/quarantine.ts";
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
    render: (run, options) => junitReport(listed(neverEmpty(withGaps(run)), options), run.results),
  },
  resultdb: { render: (run, options) => resultDbReport(listed(withGaps(run), options)) },
  "time-trace": { render: (run, options) => timeTraceReport(listed(run, options)) },
  wtt: { extension: ".wtl", render: (run, options) => wttReport(listed(withGaps(run), options)) },
  html: {
    extension: ".html",
    render: htmlReport,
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

/** A CI service may judge a build by a report alone, so a run that lacks verdicts must show a failure. */
function withGaps(run: StoredRun): StoredRun {
  const gaps = run.parts || !hasFailure(run.results) ? gapsOf(run) : [];
  if (gaps.length === 0) return run;
  const failure = placeholder("incomplete run", RESULT_CODES.UNRESOLVED, gaps.join("\n"));
  return { ...run, results: [...run.results, failure] };
}

function placeholder(pathInSuite: string, code: TestResult["code"], output: string): TestResult {
  return { name: `tslit :: ${pathInSuite}`, suiteName: "tslit", pathInSuite, code, output, elapsedSeconds: 0 };
}

/** For a format that has no place for tests other than those that it lists. */
function listed(run: StoredRun, { failuresOnly }: ReportOptions): RunRecord {
  // Other shards' tests are left out, or a CI service that reads every shard's report would count them many times.
  const isListed = (result: TestResult): boolean =>
    failuresOnly ? result.code.isFailure : !run.shard || wasSelected(result);
  return { ...run, results: withQuarantine(run).results.filter(isListed) };
}
