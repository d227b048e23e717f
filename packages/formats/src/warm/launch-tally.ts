import path from "node:path";
import type { ProgramLaunches } from "@tslit/core";
import { AUTO, type WarmLaunch } from "@tslit/process";

const NEVER_LAUNCHED = "no RUN line launched it directly";

/** Counts the launches of each program, warm and cold. */
export class LaunchTally {
  readonly #programs = new Map<string, { warm: number; reasons: Map<string, number> }>();

  add({ program, reason }: WarmLaunch): void {
    const counts = this.#countsOf(program);
    if (reason === undefined) counts.warm++;
    else counts.reasons.set(reason, (counts.reasons.get(reason) ?? 0) + 1);
  }

  /** The most launched first. A name that matched nothing is listed too, since it may be misspelt. */
  summary(names: readonly string[]): ProgramLaunches[] {
    for (const program of names.filter((name) => name !== AUTO).map((name) => path.basename(name)))
      if (!this.#programs.has(program)) this.#countsOf(program).reasons.set(NEVER_LAUNCHED, 0);
    return [...this.#programs]
      .map(([program, { warm, reasons }]) => {
        const cold = [...reasons].map(([reason, count]) => ({ reason, count }));
        return { program, warm, cold: cold.sort((left, right) => right.count - left.count) };
      })
      .sort((left, right) => right.warm - left.warm || (left.program < right.program ? -1 : 1));
  }

  #countsOf(program: string): { warm: number; reasons: Map<string, number> } {
    if (!this.#programs.has(program)) this.#programs.set(program, { warm: 0, reasons: new Map() });
    return this.#programs.get(program)!;
  }
}
