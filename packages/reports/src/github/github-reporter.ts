import fs from "node:fs";
import { describeError } from "@tslit/base";
import type { Reporter, RunRecord } from "@tslit/core";
import { groupByCause } from "../failures/cause.ts";
import { withQuarantine } from "../runs/quarantine.ts";
import type { TextStream } from "../text/text-stream.ts";
import { workflowCommand } from "../text/workflow-commands.ts";
import { annotation } from "./annotation.ts";
import { jobSummary } from "./job-summary.ts";

/** GitHub drops the whole summary of a step that writes more. */
const MAX_SUMMARY_BYTES = 1024 * 1024;

/** GitHub drops a step's errors after these, without a word. Warnings are counted apart. */
const MAX_ANNOTATIONS = 10;

export interface GithubOptions {
  readonly stdout: TextStream;
  /** GITHUB_WORKSPACE: the folder in or below which the repository is checked out. */
  readonly workspace: string;
  /** GITHUB_STEP_SUMMARY */
  readonly summaryPath?: string;
}

/** At the end of a run under GitHub Actions, annotates the first failures and adds to the job's summary. */
export function githubReporter({ stdout, workspace, summaryPath }: GithubOptions): Reporter {
  return (event) => {
    if (event.type !== "run-end") return;
    const record = withQuarantine(event.record);
    const groups = groupByCause(record.results.filter((result) => result.code.isFailure));
    // Each cause gets an annotation before any gets a second.
    const failures = [
      ...groups.map(({ members }) => members[0]!),
      ...groups.flatMap(({ members }) => members.slice(1)),
    ];
    // A command must start a line, and the console's progress marks may have left one open.
    if (failures.length > 0) stdout.write("\n");
    for (const failure of failures.slice(0, MAX_ANNOTATIONS)) stdout.write(annotation(failure, workspace));
    const more = failures.length - MAX_ANNOTATIONS;
    if (more > 0) {
      const message =
        `${more} more ${more === 1 ? "test" : "tests"} failed. GitHub shows only ${MAX_ANNOTATIONS} errors for a step, ` +
        `so see the ${summaryPath ? "job summary" : "log"} for all ${failures.length}.`;
      stdout.write(workflowCommand("warning", { title: "tslit" }, message));
    }
    if (summaryPath) appendSummary(record, workspace, summaryPath, stdout);
  };
}

/** The summary is an extra that nobody asked for by a flag, so a failure to write it does not fail the run. */
function appendSummary(record: RunRecord, workspace: string, file: string, stdout: TextStream): void {
  try {
    const usedBytes = fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0;
    fs.appendFileSync(file, jobSummary(record, workspace, MAX_SUMMARY_BYTES - usedBytes));
  } catch (error) {
    const message = `cannot write the job summary to ${file}: ${describeError(error)}`;
    stdout.write(`\n${workflowCommand("warning", { title: "tslit" }, message)}`);
  }
}
