// Why a pipeline failed, in one line.
import path from "node:path";
import type { Explanation } from "@tslit/filecheck";
import { asBashStatus, describeShellStatus, describeStatus, summarizeFailure } from "@tslit/process";
import { BROKEN_PIPE } from "../builtins/builtin.ts";
import type { ScriptEnding, ScriptLine } from "../script.ts";
import { shortCommand } from "../log/short-command.ts";
import { describeNegation } from "./negation.ts";
import type { Ran } from "./pipeline.ts";
import type { Stage } from "./stage.ts";

export function failure({ line }: ScriptLine, ran: Ran): ScriptEnding {
  const { status, findings } = ran.decisive;
  // A check fails when the program before it has crashed, and then the crash is the news.
  const earlier = ran.stages
    .slice(0, ran.stages.indexOf(ran.decisive))
    .find((stage) => stage.status !== 0 && !hasLostReader(stage));
  const cause = earlier ? `; before that, ${shortName(earlier)} ${describeFault(earlier)}` : "";
  const check = checkOf(ran.decisive);
  const pattern = check?.pattern ? ` (${check.pattern})` : "";
  return {
    kind: "failed",
    exitCode: status,
    line,
    summary: summarize(ran) + (cause || (findings.advice ? `; ${findings.advice}` : "")),
    ...(findings.missingCommand !== undefined && { missingCommand: findings.missingCommand }),
    ...(check && { check: { ...check, summary: check.summary + pattern + cause } }),
  };
}

export function checkOf({ ownStatus, findings, cwd, resolved }: Stage): Explanation | undefined {
  const expectsFailure = resolved.negations.some((negation) => typeof negation === "number");
  const explanation = ownStatus === 0 || expectsFailure ? undefined : findings.explain?.();
  return explanation && { ...explanation, file: path.resolve(cwd, explanation.file) };
}

export function shortName({ command }: Pick<Stage, "command">): string {
  return shortCommand(command.words);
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

/** The status of `not --status` itself would be a third number beside the two that matter. */
function summarize(ran: Ran): string {
  const { decisive } = ran;
  const [name, reason] = [shortName(decisive), reasonOf(decisive, ran)];
  const [only, ...others] = decisive.resolved.negations;
  if (typeof only === "number" && others.length === 0) return `command failed (${name}): ${reason}`;
  return summarizeFailure(decisive.status, name, reason);
}

function describeFault({ status, ownStatus, resolved }: Stage): string {
  if (resolved.negations.length === 0) return describeStatus(status);
  return `failed: ${describeNegation(ownStatus, resolved.negations)}`;
}
