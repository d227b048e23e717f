export { compareResults, type Comparison, type ResultChange } from "./compare/compare.ts";
export type { GeometricMean, MeasureChange, MeasureOptions } from "./compare/measures.ts";
export { readResultFile } from "./json/read.ts";
export { jsonReport, type ReportOptions } from "./json/write.ts";
export { mergeResults, type Merge } from "./merge/merge.ts";
export { describeProblem, type MergeProblem } from "./merge/problems.ts";
export { REPORT_FORMATS, writeReport, type ReportFormatName } from "./report-formats.ts";
export type { ResultFile, StoredRun } from "./stored-run.ts";
