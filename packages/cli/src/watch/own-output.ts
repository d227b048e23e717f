import fs from "node:fs";
import path from "node:path";
import { orUndefined, standardStreamTo } from "@tslit/base";
import type { CommandLine } from "../options/parse.ts";
import { REPORT_OPTIONS } from "../options/table/output.ts";

/** Whether the file is one of this run's reports, or the log that its output is redirected to. */
export function isOwnOutput(file: string, { settings }: CommandLine): boolean {
  const isReport = settings.some(([key, value]) => {
    // A report may be written under a longer name first.
    const { dir, name } = path.parse(path.resolve(value));
    return (
      key in REPORT_OPTIONS &&
      key !== "reporter" &&
      path.dirname(file) === dir &&
      `${path.basename(file)}.`.startsWith(`${name}.`)
    );
  });
  const stats = orUndefined(() => fs.statSync(file, { bigint: true }));
  return isReport || (stats !== undefined && standardStreamTo(stats) !== undefined);
}
