export { awaitedThreads } from "./awaited-threads.ts";
export { type Environment } from "./environment.ts";
export { executeProgram, runToEnd } from "./execute-program.ts";
export { DEFAULT_PATH, findProgram } from "./find-program.ts";
export { Capture } from "./io/capture.ts";
export { Channel } from "./io/channel.ts";
export { canonicalPath, closeDescriptor, locate, openDescriptor, standardStreamAt } from "./io/files.ts";
export { openSink, openSource } from "./io/open.ts";
export { InputTooLargeError, readAll, readRegularFile } from "./io/read-all.ts";
export {
  CHUNK_BYTES,
  copy,
  EMPTY_SOURCE,
  writeText,
  type Sink,
  type Source,
  type StandardStreams,
} from "./io/streams.ts";
export { describeFileError, isSystemError, reasonFor } from "./io/system-error.ts";
export { type Launch } from "./launch.ts";
export { type Child, type Launcher, type LaunchRequest } from "./launcher.ts";
export { LIMIT_OPTIONS, withLimits, type ResourceLimits } from "./limits.ts";
export { loadLauncher } from "./load-launcher.ts";
export { killProcesses } from "./orphans/orphans.ts";
export { parseStat, readProcess, readProcFile } from "./orphans/process-table.ts";
export { GRACE_MS, signalGroup } from "./process-group.ts";
export { assertIsProgram } from "./program-format.ts";
export { type Program, type ProgramControl, type ProgramEnding, type ProgramResult } from "./program.ts";
export { isPlainWord, quoteWord } from "./quote.ts";
export { onOwnTime, type ClockMessage } from "./resources/own-time.ts";
export { resources } from "./resources/thread-resources.ts";
export { WorkerResources } from "./resources/worker-resources.ts";
export { makeStarterFolder } from "./starter-folder.ts";
export { asBashStatus, describeShellStatus, describeStatus, isFault, namesSignal, summarizeFailure } from "./status.ts";
export { LaunchError, Supervisor } from "./supervisor.ts";
export { type TerminalOptions } from "./terminal/pseudo-terminal.ts";
export { loaderExports } from "./through-shell.ts";
export { UsageMeter, type Usage } from "./usage-meter.ts";
export { AUTO, type FrequentLaunch, type WarmLaunch, type WarmPlan } from "./warm/plan.ts";
export { openWarmRun, type WarmRun } from "./warm/warm-run.ts";
export { claimUndoLog, claimRun } from "./watchdog/claims.ts";
export { sweep } from "./watchdog/sweep.ts";
export { isException, mayBeAbort, statusOfExitCode } from "./windows/exit-code.ts";
export { namesNullDevice, withNullFiles } from "./windows/null-device.ts";
export { loadWarmLauncher } from "./warm/warm-launcher.ts";
