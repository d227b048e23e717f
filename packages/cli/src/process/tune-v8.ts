import type { Reporter } from "@tslit/core";
import { isPoolWarm } from "@tslit/shell";

const IS_NODE_20 = process.versions.v8.startsWith("11.");

/** Each is set in a run of at least that many tests. */
const FLAGS: readonly (readonly [minTests: number, flag: string | undefined])[] = [
  // Node 20 optimises a function after a few hundred calls. For code that runs once a test, that costs a sixth of a
  // quick run and never pays. This leaves the optimiser to loops that are really hot. The second flag is for small
  // functions, which would get there on what is left of their old budget. Later versions lack the flags.
  [100, IS_NODE_20 ? "--interrupt-budget=2000000 --max-bytecode-size-for-early-opt=0" : undefined],
  // A heap may otherwise grow to four times what is in use, which in a large run is most of the memory.
  [20_000, "--heap-growing-percent=30"],
];

/** V8 refuses code that was cached under other flags, Node's own too. So they change once the workers have started. */
export function v8Tuner(): Reporter {
  let flags: string[] = [];
  return (event) => {
    if (event.type === "run-start")
      flags = FLAGS.flatMap(([minTests, flag]) => (flag && event.tests.length >= minTests ? [flag] : []));
    if (event.type !== "test-end" || flags.length === 0 || !isPoolWarm()) return;
    TSLIT_SAVE_CODE();
    process.getBuiltinModule("node:v8").setFlagsFromString(flags.splice(0).join(" "));
  };
}
