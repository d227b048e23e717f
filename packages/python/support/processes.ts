import { setTimeout as sleep } from "node:timers/promises";
import { execute } from "../../e2e/support/project.ts";

/** Jest's own timeout ends a wait that never comes true. */
export async function until(condition) {
  while (!condition()) await sleep(20);
}

export const isRunning = (pid) => /^[^Z]/.test(execute(".", ["ps", "-o", "stat=", "-p", pid]).stdout.trim());
