// Why a pipeline failed.
import path from "node:path";
import { asBashStatus, describeShellStatus, describeStatus, summarizeFailure } from "@tslit/process";
import { BROKEN_PIPE } from "../builtins/builtin.ts";
import { causedBy, commandFailure, type Place } from "../failure/command-failure.ts";
import { withStderrAdvice } from "../failure/filecheck-report.ts";
import { shortCommand } from "../log/short-command.ts";
import type { Failed } from "../script.ts";
import { MissingCommand, SHELL_ERROR_STATUS } from "../state/shell-error.ts";
import { describeNegation } from "./negation.ts";
import type { Ran, Refusal } from "./pipeline.ts";
import type { Stage } from "./stage.ts";

const SETS_VARIABLE = /^(?:[A-Za-z_]\w*=|read$|unset$)/;

export function failureOf(ran: Ran, place: Place): Omit<Failed, "line"> {
  const { stages, decisive } = ran;
  const before = stages.slice(0, stages.indexOf(decisive));
  const { failure, explanation } = explain(decisive, ran, place);
  // A check fails when the program before it has crashed, and then the crash is the news.
  const earlier = before.find((stage) => stage.status !== 0 && !hasLostReader(stage));
  const failed = { kind: "failed", exitCode: decisive.status, explanation } as const;
  if (earlier === undefined)
    return { ...failed, failure: before.at(-1)?.stderr.text() ? withStderrAdvice(failure) : failure };
  const cause = explain(earlier, ran, place).failure;
  return { ...failed, failure: causedBy(failure, cause, `${shortName(earlier)} ${describeFault(earlier)}`) };
}

export function failureOfRefusal({ stage, error }: Refusal, place: Place): Omit<Failed, "line"> {
  const { kind = "malformed", unresolved } = error.details;
  const status = SHELL_ERROR_STATUS;
  const hint = error instanceof MissingCommand ? hintOnMissing(error.command, stage) : "";
  const reason =
    stage.session.secrets
      .hideInCommand(error.message)
      .replace(/^Error: /, "")
      .replaceAll("\n", "\\n") + hint;
  const message = unresolved
    ? `command could not start (${shortName(stage)}): ${reason}`
    : summarizeFailure(status, shortName(stage), reason);
  const argv = error instanceof MissingCommand ? [error.command] : stage.command.words.map(({ text }) => text);
  const command = { argv: argv.map(stage.session.secrets.hideInCommand), cwd: stage.cwd, status };
  return { kind: "failed", exitCode: status, failure: { ...place, message, kind, command }, unresolved };
}

export function shortName({ shown }: Stage): string {
  return shortCommand(shown.words);
}

/** What the status of a command that failed does not say. */
export function reasonOf(stage: Stage, { stages, decisive }: Ran): string | undefined {
  const { status, ownStatus, resolved, findings } = stage;
  if (resolved.negations.length > 0) {
    return [describeNegation(ownStatus, resolved.negations), findings.reason].filter(Boolean).join("; ");
  }
  if (findings.reason !== undefined) return findings.reason;
  const ending = status < 0 ? `it ${describeStatus(status)}` : describeShellStatus(status);
  if (ending === undefined || stage === stages.at(-1)) return ending;
  const cause = hasLostReader(stage) ? " when the next command stopped reading" : "";
  const isByPipefail = stage === decisive && stages.at(-1)!.status === 0;
  return ending + cause + (isByPipefail ? ", and pipefail made that a failure" : "");
}

export function hasLostReader({ ownStatus }: Stage): boolean {
  return ownStatus === BROKEN_PIPE || ownStatus === asBashStatus(BROKEN_PIPE);
}

/** The failure of one command, whatever the others did. */
function explain(stage: Stage, ran: Ran, place: Place): Pick<Failed, "failure" | "explanation"> {
  const { resolved, ownStatus, cwd, findings } = stage;
  const { hide, hideInCommand } = stage.session.secrets;
  const command = { argv: resolved.argv.map(hideInCommand), cwd, status: ownStatus };
  const { kind, excerpt, cause } = findings;
  const output = kind === undefined || excerpt === undefined ? stage.output() : { stdout: "", stderr: "" };
  const general = commandFailure(place, command, hide(summarize(stage, ran)), output);
  // Where the test wanted another status, what the command thought of its input is not the point.
  if (ownStatus === 0 || resolved.negations.some((negation) => typeof negation === "number")) {
    return {
      failure: { ...general, ...place, message: hide(summarize(stage, ran)), kind: ownStatus < 0 ? "signal" : "exit" },
    };
  }
  const failure = {
    ...general,
    ...(kind && { kind }),
    ...(excerpt && { excerpt: hide(excerpt) }),
    ...(cause && { cause }),
  };
  const check = findings.explain?.();
  if (check === undefined) return { failure };
  const { file, line, column, summary, pattern, text } = check;
  const message = hide(summary + (pattern ? ` (${pattern})` : ""));
  return {
    failure: {
      ...failure,
      file: path.resolve(cwd, file),
      line,
      column,
      message,
      excerpt: check.excerpt && hide(check.excerpt),
    },
    explanation: hide(text),
  };
}

/** The status of `not --status` itself would be a third number beside the two that matter. */
function summarize(stage: Stage, ran: Ran): string {
  const [name, reason] = [shortName(stage), reasonOf(stage, ran)];
  const [only, ...others] = stage.resolved.negations;
  if (typeof only === "number" && others.length === 0) return `command failed (${name}): ${reason}`;
  return summarizeFailure(stage.status, name, reason);
}

function describeFault({ status, ownStatus, resolved }: Stage): string {
  if (resolved.negations.length === 0) return describeStatus(status);
  return `failed: ${describeNegation(ownStatus, resolved.negations)}`;
}

function hintOnMissing(command: string, { session, cwd }: Stage): string {
  if (!session.state.variables && SETS_VARIABLE.test(command))
    return "; for variables, use shTest({ expandVariables: true })";
  return /^\.\.?[/\\]/.test(command) ? `; the current folder is ${cwd}` : "";
}
