import type { PlannedTest, TestResult } from "@tslit/core";

/** How far a run has come, with each test weighed by its time. A test with no history weighs as much as the mean. */
export class Progress {
  readonly total: number;
  finished = 0;
  failed = 0;
  /** Last time's seconds, for each unfinished test that has them. */
  readonly #expected = new Map<string, number>();
  #expectedSeconds = 0;
  #spentSeconds = 0;

  constructor(tests: readonly PlannedTest[]) {
    this.total = tests.length;
    for (const { name, previousSeconds } of tests) {
      if (!previousSeconds) continue;
      this.#expected.set(name, previousSeconds);
      this.#expectedSeconds += previousSeconds;
    }
  }

  add(result: TestResult): void {
    this.finished++;
    if (result.code.isFailure) this.failed++;
    this.#spentSeconds += result.elapsedSeconds ?? 0;
    this.#expectedSeconds -= this.#expected.get(result.name) ?? 0;
    this.#expected.delete(result.name);
  }

  /** From 0 to 1, and 1 exactly when every test has finished. */
  get fraction(): number {
    if (this.finished >= this.total) return 1;
    const knownSeconds = this.#spentSeconds + Math.max(this.#expectedSeconds, 0);
    const knownCount = this.finished + this.#expected.size;
    if (knownSeconds === 0) return this.finished / this.total;
    return (this.#spentSeconds / knownSeconds) * (knownCount / this.total);
  }
}
