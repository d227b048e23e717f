import { isFile, realPath, UserError } from "@tslit/base";
import { readResultFile } from "../json/read.ts";
import { gapsOf } from "../merge/completeness.ts";
import type { ResultFile, StoredRun } from "../runs/stored-run.ts";
import { diagnose } from "./output.ts";

export function readInput(file: string): ResultFile {
  return { file, run: readResultFile(file === "-" ? "/dev/stdin" : file) };
}

/** Reads the input of a report that goes to `output`, and says if it is not a whole run. */
export function readRun(file: string, output: string | undefined): StoredRun {
  const { run } = readInput(file);
  if (isSameFile(file, output)) throw new UserError(`will not replace ${file} with a report that is made from it`);
  for (const gap of gapsOf(run, file)) diagnose("warning", `${file} is not a whole run: ${gap}`);
  return run;
}

export function isSameFile(input: string, output: string | undefined): boolean {
  return output !== undefined && isFile(output) && realPath(input) === realPath(output);
}
