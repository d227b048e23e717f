import path from "node:path";
import type { Explanation } from "@tslit/filecheck";
import {
  asBashStatus,
  describeShellStatus,
  describeStatus,
  summarizeFailure,
  type ProgramEnding,
} from "@tslit/process";
import { BROKEN_PIPE } from "../builtins/builtin.ts";
import type { Script, ScriptLine, ScriptResult } from "../script.ts";
import { renderCommandText } from "../syntax/render.ts";
import { shortLine } from "../log/short-command.ts";
import { lineMarker, type Reached } from "./progress.ts";

const NOT_FOUND_STATUS = 127;
const PIPE = /(?<!\|)\|(?!\|)/;
const CHECK_ERROR =
  /^(.+?):(\d+):\d+: error: (\S+: (?:expected string not found|excluded string found|is (?:not )?on the \w+ (?:line|after)).*)$/m;

/** What the end of bash says of the script. `trace` is its stderr. */
export function bashEnding(
  ending: ProgramEnding,
  script: Script,
  { last, skipped }: Reached,
  trace: string,
): Pick<ScriptResult, "ending" | "warnings" | "stoppedAt"> {
  const line = last?.line;
  const source = last ? renderCommandText(last.text).trim() : "bash";
  if (ending.kind === "worker-died") return { ending };
  if (ending.kind === "stopped") {
    return { ending, stoppedAt: { line, summary: `the test was stopped while it ran: ${shortLine(source)}` } };
  }
  if (ending.kind === "not-started") {
    return { ending: { kind: "failed", exitCode: NOT_FOUND_STATUS, summary: ending.message, unresolved: true } };
  }
  const exitCode = ending.kind === "exited" ? ending.exitCode : -ending.signalNumber;
  if (exitCode === 0)
    return { ending: { kind: "passed" }, ...(skipped && { warnings: [neverRan(script, skipped, source)] }) };

  const output = trace.slice(last ? Math.max(0, trace.lastIndexOf(`${lineMarker(last)}\n`)) : 0);
  const missingCommand = /: line \d+: (.+): command not found$/m.exec(output)?.[1];
  const reason =
    missingCommand === undefined
      ? (describeSignal(exitCode, script.pipefail && PIPE.test(source)) ??
        /: (\S+: unbound variable)$/m.exec(output)?.[1])
      : `'${missingCommand}': command not found`;
  const summary = summarizeFailure(exitCode, shortLine(source), reason);
  const check = exitCode === 1 ? failedCheck(output) : undefined;
  return {
    ending: {
      kind: "failed",
      exitCode,
      line,
      summary,
      ...(missingCommand !== undefined && { missingCommand }),
      ...(check && { check }),
    },
  };
}

/** Here FileCheck is a program, so its message is all that there is. One from before the last command was tolerated. */
function failedCheck(output: string): Explanation | undefined {
  const [, file, line, summary] = CHECK_ERROR.exec(output.slice(Math.max(0, output.lastIndexOf("\n+ ")))) ?? [];
  if (file === undefined || !path.isAbsolute(file)) return undefined;
  return { file, line: Number(line), summary: summary!, text: `${file}:${line}: ${summary}` };
}

function neverRan({ file }: Script, { line = 1 }: ScriptLine, culprit: string): string {
  return (
    `${file}:${line}: this line never ran, because bash ended with status 0 at '${shortLine(culprit)}'; ` +
    "put a command such as 'exit' or 'exec' in parentheses, or on the last line"
  );
}

function describeSignal(status: number, isUnderPipefail: boolean): string | undefined {
  if (status < 0) return `bash ${describeStatus(status)}`;
  const meaning = describeShellStatus(status);
  // The last command of a pipeline writes to us, and we never stop reading. So it was an earlier one.
  if (status !== asBashStatus(BROKEN_PIPE) || !isUnderPipefail) return meaning;
  return `${meaning} when the next command stopped reading, and pipefail made that a failure`;
}
