// Goes before the starter of `tslit`. A worker takes longer to start than the main thread does to load and find a test.
import { warmUpPool } from "../../packages/shell/src/pool/shared-pool.ts";

warmUpPool();
