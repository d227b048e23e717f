import type { runScript } from "@tslit/shell";
import type { LaunchWatcher } from "./warm/launch-watcher.ts";

/** The options of a run that only formats act on. Each is the command-line option of the same name. */
export interface FormatOptions {
  readonly vg?: boolean;
  readonly vgLeak?: boolean;
  readonly vgArg?: readonly string[];
  readonly perTestCoverage?: boolean;
  readonly gtestSharding?: boolean;
  /** The programs to launch warm, in place of those that the configs name: names, "auto", or "none". */
  readonly warm?: readonly string[];
}

/** What those options come to. Core knows none of these, and hands them on in `context.settings`. */
export interface FormatFlags {
  /** Words to put before each program under test: valgrind and its arguments, or none. */
  readonly commandPrefix: readonly string[];
  /** Give each command a profile file of its own through LLVM_PROFILE_FILE. */
  readonly perTestCoverage: boolean;
  /** False under --no-gtest-sharding: a test program gets all of its cases in one batch. */
  readonly splitBatches: boolean;
  /** Fill in `Outcome.programs`, which --watch needs. */
  readonly recordPrograms: boolean;
  /** @internal Set while the tests run. */
  readonly launches?: LaunchWatcher;
  /** @internal Under --debugger, what runs each script. */
  readonly runScript?: typeof runScript;
}

declare module "@tslit/core" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface RunSettings extends FormatFlags {}
}

export function formatFlags(options: FormatOptions, recordPrograms: boolean): FormatFlags {
  return {
    commandPrefix: options.vg ? valgrindCommand(options) : [],
    perTestCoverage: options.perTestCoverage ?? false,
    splitBatches: options.gtestSharding ?? true,
    recordPrograms,
  };
}

function valgrindCommand({ vgLeak, vgArg = [] }: FormatOptions): string[] {
  const fixed = "valgrind -q --run-libc-freeres=no --tool=memcheck --trace-children=yes --error-exitcode=123";
  return [...fixed.split(" "), `--leak-check=${vgLeak ? "full" : "no"}`, ...vgArg];
}
