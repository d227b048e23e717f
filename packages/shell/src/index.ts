export { callsIn, withWordsBefore, type Call } from "./debug/calls.ts";
export { pasteSource } from "./debug/paste.ts";
export { STAND_IN_FILES, type CaughtLaunch } from "./debug/stand-in-files.ts";
export type * from "./in-process/messages.ts";
export { toolFolder } from "./in-process/tool-path.ts";
export { ChunkRun, type ChunkTask, type ChunkWorker } from "./pool/chunk-run.ts";
export {
  activityOf,
  isPoolWarm,
  killAllNow,
  runProgram,
  runScript,
  shutDownPool,
  warmUpPool,
} from "./pool/shared-pool.ts";
export { Secrets } from "./log/secrets.ts";
export type * from "./script.ts";
export { parseCommandLine } from "./syntax/parser.ts";
export { renderCommandText } from "./syntax/render.ts";
export { programName, roleOf, unwrap } from "./syntax/roles.ts";
export * from "./syntax/tree.ts";
