import type { Outcome } from "@tslit/core";
import { posixCommand } from "@tslit/process";
import { describeEnding, endingFacts, failureCode } from "../program-ending.ts";
import { startFolder } from "../start-folder.ts";
import type { Launch } from "./launch.ts";
import { printedFailure, printedSkipReason, reportedMessage } from "./messages.ts";
import type { Report } from "./report.ts";
import type { SharedFailure } from "./shared-failures.ts";
import { filterFor, WHOLE_PROGRAM, type Case, type Message } from "./test-program.ts";

/** An outcome whose reason is yet to be made a location, which may take another launch. */
export interface CaseOutcome extends Outcome {
  readonly reason?: Message;
}

export type Outcomes = Map<Case, CaseOutcome>;

export const hasFailed = ({ code }: CaseOutcome): boolean => code === "FAIL" || code === "UNRESOLVED";

/** What the progress lines say of the cases that came to their end. */
export function fromProgress(run: Launch): Outcomes {
  const outcomes: Outcomes = new Map();
  for (const [test, { verdict, elapsedSeconds, output }] of run.progress.cases) {
    if (verdict === "PASS") outcomes.set(test, { code: "PASS", elapsedSeconds });
    if (verdict === "SKIPPED") outcomes.set(test, skipped(run, test, elapsedSeconds));
    if (verdict !== "FAIL") continue;
    const reason = printedFailure(String(output)) ?? { text: "the case failed" };
    outcomes.set(test, { code: "FAIL", elapsedSeconds, output: `${header(run, test)}${output}`, reason });
  }
  return outcomes;
}

/** What the report says of each case itself, leaving aside what it shares with others. */
export function fromReport(run: Launch, report: Report): Outcomes {
  return new Map(run.tests.map((test) => [test, reportedOutcome(run, report, test)]));
}

/** The outcome of a case whose set-up or tear-down failed, given its own. */
export function withSharedFailures(run: Launch, test: Case, own: CaseOutcome, shared: SharedFailure[]): CaseOutcome {
  const logs = shared.map(({ log }) => log).join("");
  if (own.code === "FAIL") return { ...own, output: `${own.output}${logs}` };
  const output = `${header(run, test)}${logs}`;
  return { code: "FAIL", elapsedSeconds: own.elapsedSeconds, output, reason: shared[0]!.message };
}

/** The outcome of a case that is held to account for how the whole run went. */
export function blamed(run: Launch, test: Case, stdout = run.stdout): CaseOutcome {
  const faults = [describeEnding(run.ending), ...(typeof run.report === "string" ? [run.report] : [])].join(" and ");
  const output = `${header(run, test)}${stdout}\n--\nThe program ${faults}.\n`;
  return { code: failureCode(run.ending), output, reason: endedBadly(run, test, faults, stdout) };
}

/** The outcome of the case that was running when the program ended. */
export function cutShort(run: Launch, test: Case): CaseOutcome {
  const printed = String(run.progress.cases.get(test)!.output);
  const fault = `${describeEnding(run.ending)} during this case`;
  return {
    code: failureCode(run.ending),
    elapsedSeconds: (performance.now() - run.progress.latestAtMs) / 1000,
    output: `${header(run, test)}${printed}\n--\nThe program ${fault}.\n`,
    reason: endedBadly(run, test, fault, printed),
  };
}

/** The outcome of a case that has ended well, in runs that each went on to hang. */
export function neverTornDown(run: Launch, test: Case): CaseOutcome {
  const text = "the tear-down after this case ran out of time";
  const output = `${header(run, test)}Each time, ${text}. Other cases shared it, so this one may pass on its own.\n`;
  return { code: "TIMEOUT", output, reason: { text, facts: { kind: "timeout" } } };
}

function reportedOutcome(run: Launch, { cases }: Report, test: Case): CaseOutcome {
  const reported = cases.get(test.data.fullName);
  const seen = run.progress.cases.get(test);
  const { elapsedSeconds, failures = [] } = reported ?? {};
  if (failures.length > 0 || seen?.verdict === "FAIL") {
    // What the case printed holds its failures too, in their place among its own messages.
    const details = seen?.verdict === "FAIL" ? String(seen.output) : failures.join("\n");
    const reason = failures[0] === undefined ? printedFailure(details) : reportedMessage(failures[0]);
    const output = `${header(run, test)}${details}\n`;
    return { code: "FAIL", output, elapsedSeconds, reason: reason ?? { text: "the case failed" } };
  }
  if (reported === undefined) {
    const fault = "lists this case, but did not run it";
    const output = `${header(run, test)}The program ${fault}.\n`;
    return { code: "UNRESOLVED", output, reason: { text: `the program ${fault}`, facts: { kind: "internal" } } };
  }
  const nothingRan = run.progress.hasSetUpEnvironment && run.progress.cases.size === 0;
  if (reported.skipped || nothingRan) return skipped(run, test, elapsedSeconds, reported.skipMessage);
  return { code: "PASS", elapsedSeconds };
}

/** The reason may be the case's own, or that of a set-up that skipped many. */
function skipped({ progress }: Launch, test: Case, elapsedSeconds?: number, reported = ""): CaseOutcome {
  const output = String(progress.cases.get(test)?.output ?? "");
  const setUps = [test.data.suite, WHOLE_PROGRAM].map((scope) => String(progress.shared.get(scope)?.setUp ?? ""));
  const skipReason = reportedMessage(reported).text || [output, ...setUps].map(printedSkipReason).find(Boolean);
  return { code: "SKIPPED", output, elapsedSeconds, skipReason: skipReason ?? "GTEST_SKIP() gave no reason" };
}

/** Adds a sanitizer's summary or a failed assertion, which say more than a status does. */
function endedBadly(run: Launch, test: Case, fault: string, output: string): Message {
  const finding = /SUMMARY: \w+Sanitizer: .*|Assertion .* failed.*/.exec(output)?.[0];
  const text = `the program ${fault}${finding === undefined ? "" : `: ${finding}`}`;
  return { text, facts: endingFacts(run.ending, commandFor(run, test), startFolder(test)) };
}

function commandFor({ argv }: Launch, test: Case): string[] {
  return [...argv, `--gtest_filter=${filterFor([test])}`];
}

function header(run: Launch, test: Case): string {
  return `Script:\n--\n${posixCommand(commandFor(run, test))}\n--\n`;
}
