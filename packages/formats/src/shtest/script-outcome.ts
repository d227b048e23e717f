import type { FailureLocation, Outcome } from "@tslit/core";
import { formatStatus } from "@tslit/base";
import { namesSignal } from "@tslit/process";
import { renderCommandText, type Script, type ScriptEnding, type ScriptResult } from "@tslit/shell";

type Failure = ScriptEnding & { kind: "failed" };

/** The verdict on the commands of a test file, with its log laid out as lit's is. */
export function scriptOutcome(file: string, result: ScriptResult): Outcome {
  const { ending, notes, warnings, programs } = result;
  const log = section("stdout", result.transcript) + section("stderr", result.stderrTranscript);
  switch (ending.kind) {
    case "passed":
      return { code: "PASS", output: `Exit Code: 0\n\n${log}`, notes, warnings, programs };
    case "failed": {
      const output = `${explanationOf(ending)}Exit Code: ${formatStatus(ending.exitCode)}\n\n${log}`;
      const location = failureLocation(file, ending);
      const code = ending.unresolved ? "UNRESOLVED" : "FAIL";
      return { code, output, location, missingCommand: ending.missingCommand, notes, warnings, programs };
    }
    case "syntax-error": {
      const comment = `${ending.message.trimEnd().replace(/^/gm, "# ")}\n`;
      const location = { file, line: ending.line ?? 1, message: ending.summary ?? ending.message };
      const [code, exitCode] = ending.failsInLit ? (["FAIL", 127] as const) : (["UNRESOLVED", 1] as const);
      return { code, output: `Exit Code: ${exitCode}\n\n${section("stdout", comment)}`, location };
    }
    case "stopped": {
      const location = result.stoppedAt && {
        file,
        line: result.stoppedAt.line ?? 1,
        message: result.stoppedAt.summary,
      };
      return { code: "UNRESOLVED", output: log, location, notes, programs };
    }
    case "worker-died": {
      const location = { file, line: 1, message: ending.message.split("\n")[0]! };
      return { code: "UNRESOLVED", output: `${ending.message}\n\n${log}`, location, notes, programs };
    }
  }
}

/** What --no-execute says of a script: a pass, with the commands that would have run. */
export function dryRunOutcome({ lines }: Script): Outcome {
  const output = lines.map(({ label, text }) => `# ${label}\n${renderCommandText(text)}\n`).join("");
  return { code: "PASS", output };
}

function section(stream: string, text: string): string {
  return text === "" ? "" : `Command Output (${stream}):\n--\n${text}\n--\n`;
}

function failureLocation(file: string, { check, line, summary, exitCode }: Failure): FailureLocation {
  if (check !== undefined) return { file: check.file, line: check.line, message: check.summary };
  return {
    file,
    line: line ?? 1,
    message: summary ?? `the commands failed with exit status: ${formatStatus(exitCode)}`,
  };
}

/** What goes above the log: FileCheck's account, or the meaning of a status that stands for a signal. */
function explanationOf({ check, summary, exitCode }: Failure): string {
  const text = check?.text.trimEnd() ?? (namesSignal(exitCode) ? summary : undefined);
  return text === undefined ? "" : `${text}\n\n`;
}
