import { readResultFile } from "../json/read.ts";
import { checkCompleteness, ownProblems } from "../merge/completeness.ts";
import { describeProblem, type MergeProblem } from "../merge/problems.ts";
import type { ResultFile, StoredRun } from "../runs/stored-run.ts";
import { diagnose } from "./output.ts";

/** A run that is not whole may lack the very test that broke. */
export function readWholeRun(file: string): StoredRun {
  return readAndWarn(file, (input) => checkCompleteness([input]).problems);
}

export function readRunOrShard(file: string): StoredRun {
  return readAndWarn(file, ownProblems);
}

function readAndWarn(file: string, problemsOf: (input: ResultFile) => readonly MergeProblem[]): StoredRun {
  const run = readResultFile(file);
  for (const problem of problemsOf({ file, run })) {
    diagnose("warning", `${file} is not a whole run: ${describeProblem(problem)}`);
  }
  return run;
}
