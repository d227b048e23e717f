import type { FailureLocation } from "@tslit/base";
import {
  describeStatus,
  fromBashStatus,
  NOT_FOUND_STATUS,
  quoteWord,
  summarizeFailure,
  type ProgramEnding,
} from "@tslit/process";
import type { Place } from "../failure/command-failure.ts";
import {
  describeFailedCd,
  describeMissingOperand,
  describeUncheckedJob,
  describeUnfinishedCheck,
  describeUnreadFile,
  GREP_LACKS_FILE,
} from "../failure/false-passes.ts";
import { describeUndoneCheck } from "../failure/filecheck-report.ts";
import { quoteCommand, shortLine } from "../log/short-command.ts";
import type { Failed, Script, ScriptLine, ScriptResult } from "../script.ts";
import { renderCommandText } from "../syntax/render.ts";
import { withoutQuoted, type Fault } from "./guards.ts";
import { lineOfJob } from "./job-guard.ts";
import { lineFailure } from "./line-failure.ts";
import { lineMarker, type Reached } from "./progress.ts";

/** An `exit` or an `exec` of a program, with another command after it. */
const LEAVES_EARLY = /\b(?:exit|exec +[^\s\d<>&])[^;&|\n]*(?:;|&&|\n)\s*(?!(?:fi|done|esac|else|elif)\b)[^\s;})]/;
const NO_SUCH_PATH = /^(.*): line \d+: (.*\/.*): No such file or directory$/gm;
/** A shell's complaint, and then that of `not --crash`, which takes a status of 127 for a crash. */
const NOT_FOUND_AS_CRASH = /(\S+): (?:command )?not found\nerror: No such file or directory$/m;
const NEGATED_GREP = /(?:\bnot|!)\s+\S*grep\s/;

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
  const own = ending.kind === "exited" ? ending.exitCode : -ending.signalNumber;
  if (fault && fault.kind !== "pipeline") return { ending: failureOfFault(fault, last, script) };
  // A trap can make a success of the end, but not of the line that failed.
  const status = own === 0 && fault ? Number(fault.words[0]) : own;
  if (status === 0) return { ending: falsePass(script, remains) ?? { kind: "passed" } };
  const output = {
    stdout: remains.stdout,
    stderr: trace.slice(last ? Math.max(0, trace.lastIndexOf(`${lineMarker(last)}\n`)) : 0),
  };
  const missing = findMissingPath(output.stderr, script);
  const failure = missing
    ? notFound(missing[2]!, fault?.cwd ?? script.cwd)
    : lineFailure(last, placeOf(last, script), script, status, fault, output);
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
    case "unfinished-check":
      return failedAt(line, script, 1, { kind: "malformed", message: describeUnfinishedCheck("FileCheck") });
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
  const lineOf = (index: number): ScriptLine | undefined =>
    script.lines.findLast((each) => trace.lastIndexOf(`${lineMarker(each)}\n`, index) >= 0);
  const missing = findMissingPath(trace, script);
  if (missing) return failedAt(lineOf(missing.index), script, NOT_FOUND_STATUS, notFound(missing[2]!, script.cwd));
  const taken = NOT_FOUND_AS_CRASH.exec(trace);
  if (taken) return failedAt(lineOf(taken.index), script, NOT_FOUND_STATUS, notFound(taken[1]!, script.cwd));
  const unread = GREP_LACKS_FILE.exec(trace);
  const searcher = unread ? lineOf(unread.index) : undefined;
  if (unread && NEGATED_GREP.test(sourceOf(searcher))) {
    const message = describeUnreadFile(shortLine(sourceOf(searcher)), unread[1]!);
    return failedAt(searcher, script, 1, { kind: "exit", message });
  }
  const message = describeUndoneCheck(trace);
  if (message === undefined) return undefined;
  const line = lineOf(trace.search(/^(?:command line:|Could not open check file)/m));
  return failedAt(line, script, 1, { kind: "malformed", message });
}

/** bash calls our handler only for a name that it has searched the PATH for. It says the same of a redirect's file. */
function findMissingPath(trace: string, { bashScriptPath }: Script): RegExpExecArray | undefined {
  if (!trace.includes(": No such file or directory")) return undefined;
  const wasRun = (name: string): boolean => [" ", "\n"].some((end) => trace.includes(`+ ${quoteWord(name)}${end}`));
  return [...trace.matchAll(NO_SUCH_PATH)].find(([, speaker, name]) => speaker === bashScriptPath && wasRun(name!));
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
