import type { Outcome } from "@tslit/core";
import { formatStatus, rootCause } from "@tslit/base";
import { namesSignal } from "@tslit/process";
import type { Failed, ScriptResult } from "@tslit/shell";

/** The verdict on the commands of a test file, with its log laid out as lit's is. */
export function scriptOutcome(file: string, result: ScriptResult): Outcome {
  const { ending, notes, programs } = result;
  const log = section("stdout", result.transcript) + section("stderr", result.stderrTranscript);
  switch (ending.kind) {
    case "passed":
      return { code: "PASS", output: `Exit Code: 0\n\n${log}`, notes, programs };
    case "failed": {
      const output = `${explanationOf(ending)}Exit Code: ${formatStatus(ending.exitCode)}\n\n${log}`;
      const code = ending.unresolved ? "UNRESOLVED" : "FAIL";
      return { code, output, location: ending.failure, notes, programs };
    }
    case "syntax-error": {
      const comment = `${ending.message.trimEnd().replace(/^/gm, "# ")}\n`;
      const location = {
        file,
        line: ending.line ?? 1,
        message: ending.summary ?? ending.message,
        kind: "malformed",
      } as const;
      const [code, exitCode] = ending.failsInLit ? (["FAIL", 127] as const) : (["UNRESOLVED", 1] as const);
      return { code, output: `Exit Code: ${exitCode}\n\n${section("stdout", comment)}`, location };
    }
    case "stopped": {
      const location = result.stoppedAt && {
        file,
        line: result.stoppedAt.line ?? 1,
        message: result.stoppedAt.summary,
        command: result.stoppedAt.command,
      };
      return { code: "UNRESOLVED", output: log, location, notes, programs };
    }
    case "worker-died": {
      const location = { file, line: 1, message: ending.message.split("\n")[0]!, kind: "internal" } as const;
      return { code: "UNRESOLVED", output: `${ending.message}\n\n${log}`, location, notes, programs };
    }
  }
}

function section(stream: string, text: string): string {
  return text === "" ? "" : `Command Output (${stream}):\n--\n${text}\n--\n`;
}

/** What goes above the log, where the status alone would mislead: the first cause, and then FileCheck's account. */
function explanationOf({ failure, explanation, exitCode }: Failed): string {
  const root = rootCause(failure);
  const isPlain =
    root === failure &&
    !namesSignal(exitCode) &&
    (explanation !== undefined || root.kind === "mismatch" || root.command?.status === exitCode);
  return [isPlain ? undefined : root.message, explanation?.trimEnd()]
    .map((text) => (text ? `${text}\n\n` : ""))
    .join("");
}
