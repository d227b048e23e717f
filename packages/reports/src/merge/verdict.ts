import { failsRun } from "@tslit/core";
import { hasVerdict, type StoredRun } from "../runs/stored-run.ts";
import type { Tone } from "../text/table.ts";
import { counted } from "../text/wording.ts";
import { gapsOf } from "./completeness.ts";

/** A run in a few words, for the head of a report. It is good only if tests ran and none lacks a verdict. */
export function verdictOf(run: StoredRun): { readonly text: string; readonly tone: Tone } {
  const failures = run.results.filter(failsRun).length;
  if (failures > 0) return { text: `${counted(failures, "test")} failed`, tone: "bad" };
  const didRun =
    !run.noExecute && run.results.some((result) => hasVerdict(result) && result.code.name !== "UNSUPPORTED");
  if (!run.noExecute && gapsOf(run).length > 0) return { text: "Incomplete run", tone: "warning" };
  return didRun ? { text: "No test failed", tone: "good" } : { text: "No test ran", tone: "warning" };
}
