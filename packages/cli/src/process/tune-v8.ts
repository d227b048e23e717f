import type { Reporter } from "@tslit/core";
import { isPoolWarm } from "@tslit/shell";

/** Later versions lack these flags. */
const HAS_BUDGET = process.versions.v8.startsWith("11.");

/** V8 refuses code that was cached under other flags, Node's own too. So they change once the workers have started. */
export function v8Tuner(): Reporter {
  let flags: string[] = [];
  return (event) => {
    if (event.type === "run-start") flags = flagsFor(event.tests.length);
    if (event.type !== "test-end" || flags.length === 0 || !isPoolWarm()) return;
    TSLIT_SAVE_CODE();
    process.getBuiltinModule("node:v8").setFlagsFromString(flags.splice(0).join(" "));
  };
}

function flagsFor(testCount: number): string[] {
  const flags: string[] = [];
  // Node 20 optimises a function after a few hundred calls. For code that runs once a test, that costs a sixth of a
  // quick run and never pays. This leaves the optimiser to loops that are really hot.
  if (HAS_BUDGET && testCount >= 100) flags.push("--interrupt-budget=2000000");
  // Small functions would still get there, on what is left of their old budget. That pays only in a long run.
  if (HAS_BUDGET && testCount >= 100 && testCount < 5000) flags.push("--max-bytecode-size-for-early-opt=0");
  // A heap may otherwise grow to four times what is in use, which in a large run is most of the memory.
  if (testCount >= 20_000) flags.push("--heap-growing-percent=30");
  return flags;
}
