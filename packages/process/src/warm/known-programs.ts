import fs from "node:fs";
import path from "node:path";
import { shortHash } from "@tslit/base";
import { isScript } from "./cold-reasons.ts";
import type { WarmPlan } from "./plan.ts";

/** A run can make any number of programs. */
const MAX_PROGRAMS = 4096;

/** What this thread has learnt of a program in this run. */
export interface KnownProgram {
  launches: number;
  readonly isScript: boolean;
  /** It has been launched warm again and again, in this run or an earlier one. */
  isFrequent: boolean;
  /** Its code before main may use the number of arguments, so each number needs a server of its own. */
  countsArguments: boolean;
  refusal?: string;
  /** Why `auto` leaves it cold. */
  objection?: string;
}

let known = { run: 0, programs: new Map<string, KnownProgram>() };

export function knownProgram(plan: WarmPlan, executable: string): KnownProgram {
  if (known.run !== plan.run || known.programs.size > MAX_PROGRAMS) known = { run: plan.run, programs: new Map() };
  let program = known.programs.get(executable);
  if (program) return program;
  const isFrequent = fs.existsSync(markerOf(plan, executable));
  program = { launches: 0, isScript: isScript(executable), isFrequent, countsArguments: false };
  known.programs.set(executable, program);
  return program;
}

/** Leaves an empty file in the cache. It decides only how soon a server is tried, so it may be lost or outdated. */
export function rememberAsFrequent(plan: WarmPlan, executable: string): void {
  knownProgram(plan, executable).isFrequent = true;
  try {
    fs.writeFileSync(markerOf(plan, executable), "");
  } catch {
    // The next run learns it again.
  }
}

function markerOf({ native }: WarmPlan, executable: string): string {
  return path.join(native, `frequent-${shortHash(executable)}`);
}
