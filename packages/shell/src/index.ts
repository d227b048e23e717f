export type * from "./in-process/messages.ts";
export { toolFolder } from "./in-process/tool-path.ts";
export { ChunkRun, type ChunkTask, type ChunkWorker } from "./pool/chunk-run.ts";
export { isPoolWarm, killAllNow, runProgram, runScript, shutDownPool, warmUpPool } from "./pool/shared-pool.ts";
export { Secrets } from "./log/secrets.ts";
export type * from "./script.ts";
export { parseCommandLine } from "./syntax/parser.ts";
export { renderCommandText } from "./syntax/render.ts";
export type * from "./syntax/tree.ts";
