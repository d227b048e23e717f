// --rerun: the tests that a result file shows as failed or without a verdict. They are known by name alone.
import fs from "node:fs";
import path from "node:path";
import { UserError } from "@tslit/base";
import { RESULT_CODES, type Diagnose, type Discovery, type Test, type TestResult } from "@tslit/core";
import type { ResultFile, StoredRun } from "@tslit/reports";

/** Arguments that lead to the suites, wherever they are around or below the current folder. */
export function suitesToSearch({ run }: ResultFile): string[] {
  const open = lacksShards(run) ? [] : run.results.filter((result) => isOpen(result, run));
  return [...new Set((open.length > 0 ? open : run.results).map(({ suiteName }) => `${suiteName} :: .`))];
}

export function testsToRerun(
  { file, run }: ResultFile,
  { tests, wholeSuites }: Pick<Discovery, "tests" | "wholeSuites">,
  diagnose: Diagnose,
): Set<Test> {
  const open = new Map(run.results.filter((result) => isOpen(result, run)).map((result) => [result.name, result]));
  const suiteNames = new Set(tests.map(({ suite }) => suite.name));
  if (open.size > 0 && !run.results.some(({ suiteName }) => suiteNames.has(suiteName)))
    throw new UserError(`${file} is of other tests: it has none of the suite '${[...suiteNames].join("' or '")}'`);

  const chosen = new Set(tests.filter(({ name }) => open.has(name)));
  for (const { name } of chosen) open.delete(name);
  const known = new Set(run.results.map(({ name }) => name));
  const unknown = tests.filter(({ name }) => !known.has(name));
  if (lacksShards(run)) for (const test of unknown) chosen.add(test);

  let outside = 0;
  for (const { name, suiteName, pathInSuite } of open.values()) {
    // A folder or a program whose tests could not be listed has one result, in the place of theirs.
    const start = name.endsWith(".") ? name.slice(0, -1) : `${name}/`;
    // A part of a test, such as "a.test:12", is rerun as the whole, and the whole as the part that was asked for.
    const whole = name.replace(/:[\d,]+$/, "");
    const within = [
      ...unknown.filter((test) => test.name.startsWith(start)),
      ...tests.filter((test) => test.name === whole || `${name}:${test.lines?.join()}` === test.name),
    ];
    for (const test of within) chosen.add(test);
    if (within.length > 0) continue;
    const suite = [...wholeSuites].find((whole) => whole.name === suiteName);
    const source = suite && path.join(suite.sourceRoot, pathInSuite);
    if (source === undefined) outside++;
    else if (!fs.existsSync(source)) diagnose("note", `${name} is in ${file} but no longer exists`);
    else
      throw new UserError(`${name} is in ${file}, but a search of its suite passes over it; name ${source} to run it`);
  }
  if (chosen.size === 0 && run.stopReason === "aborted")
    throw new UserError(`${file} is of a run that ended in an error outside its tests; run them all again`);
  if (outside > 0) diagnose("note", `${outside} test(s) to rerun in ${file} are not among the paths given`);
  if (chosen.size === 0) diagnose("note", `${file} leaves nothing to rerun`);
  return chosen;
}

/** A test that skipped itself has a time. Under --no-execute every pass was only assumed. */
function isOpen({ code, elapsedSeconds }: TestResult, { noExecute }: StoredRun): boolean {
  if (code.name === RESULT_CODES.SKIPPED.name) return elapsedSeconds === undefined;
  return code.isFailure || (noExecute === true && code.name === RESULT_CODES.PASS.name);
}

/** A merge that missed a shard does not even have the names of that shard's tests. */
function lacksShards({ results, selection, shard }: StoredRun): boolean {
  return !shard && results.length < (selection?.count ?? 0);
}
