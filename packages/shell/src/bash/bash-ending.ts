import type { FailureLocation } from "@tslit/base";
import { describeStatus, summarizeFailure, type ProgramEnding } from "@tslit/process";
import { NOT_FOUND_STATUS, type Place } from "../failure/command-failure.ts";
import { describeFailedCd, describeMissingOperand, describeUncheckedJob } from "../failure/false-passes.ts";
import { describeUnparsedCheckNot } from "../failure/filecheck-report.ts";
import { quoteCommand, shortLine } from "../log/short-command.ts";
import type { Failed, Script, ScriptLine, ScriptResult } from "../script.ts";
import { renderCommandText } from "../syntax/render.ts";
import { withoutQuoted, type Fault } from "./guards.ts";
import { lineOfJob } from "./job-guard.ts";
import { fromBashStatus, lineFailure } from "./line-failure.ts";
import { lineMarker, type Reached } from "./progress.ts";

/** An `exit` or an `exec` of a program, with another command after it. */
const LEAVES_EARLY = /\b(?:exit|exec +[^\s\d<>&])[^;&|\n]*(?:;|&&|\n)\s*(?!(?:fi|done|esac|else|elif)\b)[^\s;})]/;
/** What bash says of a path, just after it has traced the command. */
const MISSING_PATH = /^\++ (\S*\/\S+).*\n(?:\+.*\n)*.*: line \d+: \1: No such file or directory$/m;

/** What bash has left behind. */
export interface Remains extends Reached {
  readonly fault: Fault | undefined;
  readonly stdout: string;
  /** Its stderr. */
  readonly trace: string;
}

/** What the end of bash says of the script. */
export function bashEnding(
  ending: ProgramEnding,
  script: Script,
  remains: Remains,
): Pick<ScriptResult, "ending" | "stoppedAt"> {
  const { last, fault, trace } = remains;
  if (ending.kind === "worker-died") return { ending };
  if (ending.kind === "stopped") {
    return {
      ending,
      stoppedAt: { line: last?.line, summary: `the test was stopped while it ran: ${shortLine(sourceOf(last))}` },
    };
  }
  if (ending.kind === "not-started") {
    return {
      ending: {
        ...failedAt(last, script, NOT_FOUND_STATUS, { kind: "internal", message: ending.message }),
        unresolved: true,
      },
    };
  }
  const status = ending.kind === "exited" ? ending.exitCode : -ending.signalNumber;
  if (fault && fault.kind !== "pipeline") return { ending: failureOfFault(fault, last, script) };
  if (status === 0) return { ending: falsePass(script, remains) ?? { kind: "passed" } };
  const output = {
    stdout: remains.stdout,
    stderr: trace.slice(last ? Math.max(0, trace.lastIndexOf(`${lineMarker(last)}\n`)) : 0),
  };
  const failure =
    missingPath(output.stderr, script) ?? lineFailure(last, placeOf(last, script), script, status, fault, output);
  return { ending: failedAt(last, script, status, failure) };
}

/** `line` is the last that bash started. */
export function failureOfFault({ kind, cwd, words }: Fault, line: ScriptLine | undefined, script: Script): Failed {
  const source = shortLine(sourceOf(line));
  switch (kind) {
    case "not-found":
      return failedAt(line, script, NOT_FOUND_STATUS, notFound(words[0]!, cwd));
    case "negated-127":
      return failedAt(line, script, NOT_FOUND_STATUS, {
        kind: "not-found",
        message: summarizeFailure(NOT_FOUND_STATUS, source, "a program was not found"),
      });
    case "cd": {
      const message = describeFailedCd(shortLine(quoteCommand(words)), `it cannot get there from ${cwd}`);
      return failedAt(line, script, 1, { kind: "exit", message, command: { argv: words, cwd, status: 1 } });
    }
    case "operand":
      return failedAt(line, script, 1, { kind: "exit", message: describeMissingOperand(source, words[0]!) });
    case "job": {
      const [pid, status, noted] = words as [string, string, string];
      const first = script.lines[lineOfJob(pid, noted) ?? -1] ?? line;
      const own = fromBashStatus(Number(status));
      const message = describeUncheckedJob(`the background job (${shortLine(sourceOf(first))}) ${describeStatus(own)}`);
      return failedAt(first, script, Number(status), { kind: own < 0 ? "signal" : "exit", message });
    }
    default:
      return failedAt(line, script, 2, { kind: "malformed", message: `bash cannot parse this command: ${source}` });
  }
}

export function failedAt(
  line: ScriptLine | undefined,
  script: Script,
  exitCode: number,
  failure: Omit<FailureLocation, keyof Place>,
): Failed {
  return { kind: "failed", exitCode, line: line?.line, failure: { ...placeOf(line, script), ...failure } };
}

/** Why a status of 0 is no pass. */
function falsePass(script: Script, { last, skipped, isCutShort, trace }: Remains): Failed | undefined {
  const source = sourceOf(last);
  const hasTrap = (): boolean => script.lines.some((line) => /\btrap\b.*\bexit\b/.test(sourceOf(line)));
  if (skipped || (isCutShort && (LEAVES_EARLY.test(withoutQuoted(source)) || hasTrap()))) {
    const message =
      `${skipped ? "this line" : "the rest of this line"} never ran, because bash ended with status 0 at '${shortLine(source)}'; ` +
      "put a command such as 'exit' or 'exec' in parentheses, or last of all";
    return failedAt(skipped ?? last, script, 1, { kind: "malformed", message });
  }
  const unparsed = describeUnparsedCheckNot(trace);
  const failure = unparsed ? ({ kind: "malformed", message: unparsed } as const) : missingPath(trace, script);
  if (failure === undefined) return undefined;
  const at = unparsed ? trace.search(/^command line:/m) : trace.search(MISSING_PATH);
  const line = script.lines.findLast((each) => trace.lastIndexOf(`${lineMarker(each)}\n`, at) >= 0);
  return failedAt(line, script, unparsed ? 1 : NOT_FOUND_STATUS, failure);
}

/** bash calls our handler only for a name that it has searched the PATH for. */
function missingPath(trace: string, { cwd }: Script): Omit<FailureLocation, keyof Place> | undefined {
  const name = trace.includes(": No such file or directory") ? MISSING_PATH.exec(trace)?.[1] : undefined;
  return name === undefined ? undefined : notFound(name, cwd);
}

function notFound(name: string, cwd: string): Omit<FailureLocation, keyof Place> {
  const message = summarizeFailure(NOT_FOUND_STATUS, shortLine(name), `'${name}': command not found`);
  return { kind: "not-found", message, command: { argv: [name], cwd, status: NOT_FOUND_STATUS } };
}

function placeOf(line: ScriptLine | undefined, { file }: Script): Place {
  return { file, line: line?.line ?? 1 };
}

function sourceOf(line: ScriptLine | undefined): string {
  return line ? renderCommandText(line.text).trim() : "bash";
}
