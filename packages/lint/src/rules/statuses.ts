import path from "node:path";
import type { Command, Pipeline } from "@tslit/shell";
import type { Finding } from "../findings/finding.ts";
import type { ParsedTest } from "../script/parsed-test.ts";
import { namesFileCheck, programWords } from "../readers/wrappers.ts";

type Fault = Pick<Finding, "message" | "fix">;

/** What can make a status count after all, in bash or with `expandVariables`. */
const READS_STATUS = /\$\{?\?|PIPESTATUS|\bset -\w*e|\berrexit|\b(?:if|while|until) /;

/** Checks whose exit status nothing looks at. */
export function statusFindings({ commands, script, test }: ParsedTest): Finding[] {
  const hasPipefail = test.config.pipefail !== false;
  const findings = commands
    .filter(({ written }) => !hasPipefail || written.includes(";"))
    .flatMap(({ pipelines, line }) =>
      pipelines.flatMap((pipeline, at): Finding[] => {
        const fault = faultOf(pipeline, pipelines.slice(at + 1), hasPipefail);
        return fault && line !== undefined ? [{ file: script.file, line, rule: "ignored-status", ...fault }] : [];
      }),
    );
  return findings.length > 0 && commands.some(({ written }) => READS_STATUS.test(written)) ? [] : findings;
}

function faultOf(
  { commands, isBackground }: Pipeline,
  rest: readonly Pipeline[],
  hasPipefail: boolean,
): Fault | undefined {
  const last = commands.at(-1)!;
  const fails = (command: Command): string => `a failure of '${nameOf(command)}' does not fail the test`;
  if (!isCheck(last)) {
    const piped = hasPipefail ? undefined : commands.find((command) => namesFileCheck(nameOf(command)));
    return (
      piped && { message: `${fails(piped)}, since pipefail is off`, fix: "make it the last command of its pipeline" }
    );
  }
  // The shell fails a test whose background job fails.
  if (isBackground) return undefined;
  // After "||" the author has chosen what a failure leads to.
  if (rest.find(({ operator }) => operator !== "&&")?.operator !== ";") return undefined;
  return {
    message: `${fails(last)}, since only the command after the last ';' counts`,
    fix: "write '&&', or start a new RUN line",
  };
}

const nameOf = (command: Command): string => path.basename(programWords(command)[0]!.text);

/** A diff whose output is kept may be run for that alone. */
function isCheck(command: Command): boolean {
  const name = nameOf(command);
  const keepsOutput = command.redirects.some(({ operator }) => operator.includes(">"));
  return namesFileCheck(name) || name === "count" || (/^(?:diff|cmp|grep|test)$/.test(name) && !keepsOutput);
}
