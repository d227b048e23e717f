import fs from "node:fs";
import path from "node:path";
import { isInside } from "@tslit/base";
import { CLOCK_SLACK_MS } from "./used-files.ts";

/** How many runs in a row a folder may change during, where tests run and elsewhere, before the tests are blamed. */
const PATIENCE = { whereTestsRun: 1, elsewhere: 5 };

/** Tells the user's changes from what the tests write, which would otherwise start them for ever. */
export class OwnWrites {
  /** The files that appeared where tests run, while they ran. */
  readonly #outputs = new Set<string>();
  #streaks = new Map<string, number>();
  #lastRunMs = { from: 0, to: 0 };

  constructor(private readonly onPassedOver: (file: string) => void) {}

  ran(startedAtMs: number): void {
    this.#lastRunMs = { from: startedAtMs - CLOCK_SLACK_MS, to: Date.now() + CLOCK_SLACK_MS };
  }

  /** `changes` says of each file whether it is new. */
  without(changes: ReadonlyMap<string, boolean>, execRoots: readonly string[]): string[] {
    const streaks = new Map<string, number>();
    const kept = [...changes].filter(([file, isNew]) => {
      const isWhereTestsRun = execRoots.some((root) => isInside(root, file));
      if (!this.#changedInRun(file)) return fs.existsSync(file) || !this.#outputs.has(file);
      if (isNew && isWhereTestsRun) this.#outputs.add(file);
      if (this.#outputs.has(file)) return false;
      // A test may give its file a new name each time.
      const key = isWhereTestsRun ? file : path.dirname(file);
      const streak = this.#streaks.get(key) ?? 0;
      streaks.set(key, streak + 1);
      if (streak < (isWhereTestsRun ? PATIENCE.whereTestsRun : PATIENCE.elsewhere)) return true;
      this.onPassedOver(file);
      return false;
    });
    this.#streaks = streaks;
    return kept.map(([file]) => file);
  }

  /** When a file was removed, its folder changed. */
  #changedInRun(file: string): boolean {
    if (!fs.existsSync(file)) return this.#changedInRun(path.dirname(file));
    const timeMs = fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0;
    return timeMs >= this.#lastRunMs.from && timeMs <= this.#lastRunMs.to;
  }
}
