import fs from "node:fs";
import path from "node:path";
import type { FailureLocation } from "@tslit/base";
import { locate } from "@tslit/process";
import { saysNotFound, type Place } from "../failure/command-failure.ts";
import {
  describeFailedCd,
  describeMissingOperand,
  describeUnreadFile,
  GREP_LACKS_FILE,
} from "../failure/false-passes.ts";
import { describeUndoneCheck, isFileCheck } from "../failure/filecheck-report.ts";
import { shortName } from "./failure.ts";
import type { Ran } from "./pipeline.ts";
import type { Stage } from "./stage.ts";

type Fault = Pick<FailureLocation, "kind" | "message">;

/** What a diff or cmp of the system exits with when it could not compare. */
const TROUBLE_STATUS = 2;

/**
 * A fault in a pipeline that ends the script at once, whatever its status and whatever follows it.
 * `mayStay` says that the test is ready for a `cd` to fail.
 */
export function findFalsePass({ stages, decisive }: Ran, place: Place, mayStay: boolean): FailureLocation | undefined {
  for (const stage of stages) {
    const { ownStatus, status, cwd, resolved, findings } = stage;
    const fault =
      ownStatus !== 0 && status === 0
        ? wrongReasonToFail(stage)
        : findings.isInWrongFolder && !mayStay && stages.length === 1 && decisive.status !== 0
          ? ({ kind: "exit", message: describeFailedCd(shortName(stage), findings.reason!) } as const)
          : ignoredCheck(stage);
    if (fault === undefined) continue;
    const { hideInCommand } = stage.session.secrets;
    const command = { argv: resolved.argv.map(hideInCommand), cwd, status: ownStatus };
    return { ...place, ...fault, message: hideInCommand(fault.message), command };
  }
  return undefined;
}

/** For a command whose failure the test wanted. A test that keeps the message can tell the reasons apart by itself. */
function wrongReasonToFail(stage: Stage): Fault | undefined {
  const { resolved, ownStatus, findings, cwd } = stage;
  if (!fs.existsSync(cwd))
    return { kind: "exit", message: `'${shortName(stage)}' ran in ${cwd}, which does not exist` };
  if (stage.keepsStderr()) return undefined;
  if (findings.checkedNothing) return { kind: "malformed", message: findings.checkedNothing };
  const namesStatus = resolved.negations.some((negation) => typeof negation === "number");
  if (!namesStatus && saysNotFound(ownStatus, stage.stderr.text()))
    return { kind: "not-found", message: `'${shortName(stage)}' failed only because a program was not found` };
  const [name, ...args] = resolved.argv;
  if (name!.endsWith("grep")) return namesStatus ? undefined : unreadFile(stage);
  if (!["diff", "cmp"].includes(path.basename(name!))) return ignoredCheck(stage);
  if (resolved.action.kind !== "builtin" && ownStatus !== TROUBLE_STATUS) return undefined;
  const files = args.filter((word) => !word.startsWith("-") || word === "-").slice(-2);
  const missing = files.find((file) => file !== "-" && !fs.existsSync(locate(cwd, file)));
  return missing === undefined
    ? undefined
    : { kind: "exit", message: describeMissingOperand(shortName(stage), missing) };
}

function unreadFile(stage: Stage): Fault | undefined {
  const file = GREP_LACKS_FILE.exec(stage.stderr.text())?.[1];
  return file === undefined ? undefined : { kind: "exit", message: describeUnreadFile(shortName(stage), file) };
}

function ignoredCheck(stage: Stage): Fault | undefined {
  const { resolved, stderr } = stage;
  // Here `not` has run as a program, so the command's own status is not known.
  if (resolved.argv[1]?.endsWith("grep") && path.basename(resolved.argv[0]!) === "not") return unreadFile(stage);
  const message =
    resolved.action.kind === "program" && resolved.argv.some(isFileCheck) && describeUndoneCheck(stderr.text());
  return message ? { kind: "malformed", message } : undefined;
}
