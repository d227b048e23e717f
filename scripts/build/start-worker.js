import { warmUpPool } from "../../packages/shell/src/pool/shared-pool.ts";
import { hasPython } from "./start-python.js";

// A Python config may have no use for a worker. One that has starts it later, when that will not slow Python down.
if (!hasPython) warmUpPool();
