import { INFORMATION_OPTIONS } from "../../packages/cli/src/options/table/modes.ts";
import { expectNoTasks, warmUpPool } from "../../packages/shell/src/pool/shared-pool.ts";
import { hasPython } from "./start-python.js";

const onlyPrints = Object.values(INFORMATION_OPTIONS).flatMap(({ names }) => names);
if (process.argv.some((word) => onlyPrints.includes(word))) expectNoTasks();
// A Python config may have no use for a worker. One that has starts it later, when that will not slow Python down.
if (!hasPython) warmUpPool();
