import fs from "node:fs";
import path from "node:path";
import type { FailureLocation, Outcome } from "@tslit/core";
import { describeEnding, failureCode, showCommand, succeeded } from "../program-ending.ts";
import { filterFor, type Launch } from "./launch.ts";
import type { Report } from "./report.ts";
import type { Case } from "./test-program.ts";

export interface Verdicts {
  readonly outcomes: Map<Case, Outcome>;
  /** The run went wrong in a way that no case accounts for, and any of these may be the cause. */
  readonly suspects: readonly Case[];
}

/** What one run shows. A case that is in neither part did not get its turn. */
export function judge(run: Launch): Verdicts {
  const { tests, progress, report, ending } = run;
  if (ending.kind === "stopped") return { outcomes: interrupted(run, progress.current ?? tests[0]!), suspects: [] };
  if (typeof report === "string" && progress.current)
    return { outcomes: interrupted(run, progress.current), suspects: [] };

  const outcomes = typeof report === "string" ? fromProgress(run) : fromReport(run, report);
  const hasFailed = (test: Case): boolean => outcomes.get(test)?.code === "FAIL";
  // A sanitizer's finding at exit has the same status as a failed case.
  const endsAsFailuresDo = ending.kind === "exited" && ending.exitCode === 1 && !run.stdout.includes("Sanitizer:");
  if (typeof report !== "string" && (succeeded(ending) || (endsAsFailuresDo && tests.some(hasFailed)))) {
    return { outcomes, suspects: [] };
  }
  const suspects = tests.filter((test) => !hasFailed(test));
  for (const test of suspects) outcomes.delete(test);
  return { outcomes, suspects };
}

/** The outcome of a case that is held to account for how the whole run went. `remark` says why, if it is not plain. */
export function blame(run: Launch, test: Case, remark = ""): Outcome {
  const faults = [describeEnding(run.ending), ...(typeof run.report === "string" ? [run.report] : [])];
  const output = `${header(run, test)}${run.stdout}\n--\nThe program ${faults.join(" and ")}.\n${remark}`;
  return { code: failureCode(run.ending), output };
}

/** The program ended while at `culprit`. What it had finished before stands. */
function interrupted(run: Launch, culprit: Case): Map<Case, Outcome> {
  const seen = run.progress.cases.get(culprit);
  if (seen === undefined || seen.verdict !== undefined) return fromProgress(run).set(culprit, blame(run, culprit));
  const output = `${header(run, culprit)}${seen.output}\n--\nThe program ${describeEnding(run.ending)} during this case.\n`;
  return fromProgress(run).set(culprit, { code: failureCode(run.ending), output });
}

function fromProgress(run: Launch): Map<Case, Outcome> {
  const outcomes = new Map<Case, Outcome>();
  for (const [test, { verdict: code, elapsedSeconds, output }] of run.progress.cases) {
    if (code)
      outcomes.set(test, { code, elapsedSeconds, output: code === "FAIL" ? `${header(run, test)}${output}` : "" });
  }
  return outcomes;
}

function fromReport(run: Launch, report: Report): Map<Case, Outcome> {
  return new Map(run.tests.map((test) => [test, reportedOutcome(run, report, test)]));
}

function reportedOutcome(run: Launch, { cases, sharedFailures }: Report, test: Case): Outcome {
  const reported = cases.get(test.data.fullName);
  const seen = run.progress.cases.get(test);
  const elapsedSeconds = reported?.elapsedSeconds;
  const own = reported?.failures ?? [];
  const shared = [...(sharedFailures.get(test.data.suite) ?? []), ...(sharedFailures.get("") ?? [])];

  if (own.length + shared.length > 0 || seen?.verdict === "FAIL") {
    // What the case printed holds its failures too, in their place among its own messages.
    const details = [...(seen?.verdict === "FAIL" ? [seen.output] : own), ...shared].join("\n");
    const location = locationOf(own[0] ?? shared[0] ?? "");
    return { code: "FAIL", output: `${header(run, test)}${details}\n`, elapsedSeconds, location };
  }
  if (reported === undefined) {
    return { code: "UNRESOLVED", output: `${header(run, test)}The program lists this case, but did not run it.\n` };
  }
  // When a global environment skips, nothing runs, and yet the report calls each case completed.
  const nothingRan = run.progress.hasSetUpEnvironment && run.progress.cases.size === 0;
  if (reported.skipped || nothingRan) return { code: "SKIPPED", output: String(seen?.output ?? ""), elapsedSeconds };
  return { code: "PASS", elapsedSeconds };
}

function header({ argv }: Launch, test: Case): string {
  return `Script:\n--\n${showCommand([...argv, `--gtest_filter=${filterFor([test])}`])}\n--\n`;
}

/** The file is named as the compiler was given it, so it may not be found from here. */
function locationOf(failure: string): FailureLocation | undefined {
  const [, file, line, message] = /^(.+):(\d+)\n([^]*)/.exec(failure) ?? [];
  if (file === undefined || !fs.existsSync(file)) return undefined;
  return { file: path.resolve(file), line: Number(line), message: message!.trim() };
}
