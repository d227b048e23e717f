export { readResultFile } from "./json/read.ts";
export { jsonReport, type ReportOptions } from "./json/write.ts";
export type { StoredRun } from "./stored-run.ts";
