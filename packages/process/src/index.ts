// Starts programs and sees that they end. The folders import only those before them in this list:
//
//   system     what the operating system tells of processes, paths, errors and exit statuses
//   programs   what is to be launched: finding it, quoting for it, its limits
//   tracking   how a test's processes are found again, even those that have left its group
//   watchdog   ends them if tslit is killed
//   worker     what a worker thread holds, where the main thread can see it
//   io         streams of bytes
//   launchers  one for each way to start a program
//   redirects  files and named pipes as streams
//   warm       launches as forks of a server
//   run        runs a task's programs to their end

// Running programs.
export { executeProgram, runToEnd } from "./run/execute-program.ts";
export { runInForeground } from "./run/foreground.ts";
export { type Program, type ProgramControl, type ProgramEnding, type ProgramResult } from "./run/program.ts";
export { Supervisor } from "./run/supervisor.ts";
export { UsageMeter, type Usage } from "./run/usage-meter.ts";
export { type Child } from "./launchers/launcher.ts";
export { loadLauncher } from "./launchers/load-launcher.ts";
export { AUTO, type FrequentLaunch, type WarmLaunch, type WarmPlan } from "./warm/plan.ts";
export { loadWarmLauncher } from "./warm/warm-launcher.ts";
export { openWarmRun, type WarmRun } from "./warm/warm-run.ts";

// Preparing a launch.
export { DEFAULT_PATH, findProgram } from "./programs/find-program.ts";
export { LaunchError, type Environment, type Launch, type TerminalOptions } from "./programs/launch.ts";
export { LIMIT_OPTIONS, withLimits, type ResourceLimits } from "./programs/limits.ts";
export { namesNullDevice, withNullFiles } from "./programs/null-device.ts";
export { assertIsProgram, interpreterOf, readHead } from "./programs/program-format.ts";
export { isPlainWord, quoteWord, posixCommand } from "./programs/quote.ts";
export { makeProgramFolder, makeStarterFolder } from "./programs/starter-folder.ts";
export { loaderExports } from "./programs/through-shell.ts";

// Streams and files.
export { Capture } from "./io/capture.ts";
export { Channel } from "./io/channel.ts";
export { closeDescriptor, openDescriptor } from "./io/files.ts";
export { InputTooLargeError, readAll, readRegularFile } from "./io/read-all.ts";
export {
  CHUNK_BYTES,
  copy,
  EMPTY_SOURCE,
  sourceOf,
  writeText,
  type Sink,
  type Source,
  type StandardStreams,
} from "./io/streams.ts";
export { openSink, openSource } from "./redirects/open.ts";
export { describeFileError, isSystemError, reasonFor } from "./system/errors.ts";
export { canonicalPath, locate, standardStreamAt } from "./system/paths.ts";

// Exit statuses.
export {
  asBashStatus,
  describeShellStatus,
  describeStatus,
  fromBashStatus,
  isFault,
  isLaunchFailure,
  namesSignal,
  NOT_FOUND_STATUS,
  signalName,
  summarizeFailure,
} from "./system/status.ts";
export { isException, mayBeAbort, statusOfExitCode } from "./system/windows/exit-code.ts";

// Pausing, stopping and cleaning up.
export { GRACE_MS, signalGroup, signalProcess } from "./system/process-group.ts";
export { listProcesses, parseStat, readProcFile } from "./system/process-table.ts";
export { pauseProcesses } from "./tracking/pause.ts";
export { claimRun, claimUndoLog } from "./watchdog/claims.ts";
export { sweep } from "./watchdog/sweep.ts";
export { type ClockMessage } from "./worker/own-time.ts";
export { resources, WorkerResources } from "./worker/worker-resources.ts";
export { running } from "./worker/activity.ts";
