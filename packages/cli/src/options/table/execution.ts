import { DEFAULT_SLOW_SECONDS } from "../../run/options.ts";
import type { OptionTable } from "../option.ts";
import { filePath, POSITIVE_INTEGER, POSITIVE_SECONDS, SECONDS, text } from "../value-types.ts";

export const EXECUTION_OPTIONS = {
  workers: {
    names: ["-j", "--workers", "--threads"],
    value: POSITIVE_INTEGER,
    env: "LIT_MAX_WORKERS",
    help: "How many tests run at once. The default is the number of cores.",
  },
  timeout: {
    names: ["--timeout"],
    value: SECONDS,
    affectsRerun: true,
    help: "The time limit for each test, in place of the config's. 0 is no limit.",
  },
  maxTime: {
    names: ["--max-time"],
    value: POSITIVE_SECONDS,
    help: "Stop the whole run after this long. It fails if a test is then without a verdict.",
  },
  maxFailures: { names: ["--max-failures"], value: POSITIVE_INTEGER, help: "Stop the run after N failures." },
  maxRetriesPerTest: {
    names: ["--max-retries-per-test"],
    value: POSITIVE_INTEGER,
    help: "Retry a failing test up to N times, unless the test or its config names a number.",
  },
  rerunFailedSerially: {
    names: ["--rerun-failed-serially"],
    value: text("REGEX"),
    isOwn: true,
    help: "At the end, run each failed test whose output matches once more, one at a time. A pass is then FLAKYPASS.",
  },
  repeat: {
    names: ["--repeat"],
    value: POSITIVE_INTEGER,
    isOwn: true,
    help: "Run each test N times and report how often it fails.",
  },
  slowAfter: {
    names: ["--slow-after"],
    value: POSITIVE_SECONDS,
    isOwn: true,
    help: `Say that a test is still running after this long, and again at that interval. The default is ${DEFAULT_SLOW_SECONDS}.`,
  },
  debugger: {
    names: ["--debugger"],
    value: text("COMMAND"),
    isOwn: true,
    help: 'Run the program of FILE:LINE, or else the one that fails, under a debugger such as gdb, lldb or "node inspect".',
  },
  noExecute: {
    names: ["--no-execute"],
    help: "Run nothing and assume that every test passes. With -a, show the commands, ready to paste into bash.",
  },
  ignoreFail: { names: ["--ignore-fail"], help: "Exit with 0 even if tests fail." },
  failFlaky: { names: ["--fail-flaky"], isOwn: true, help: "Exit with 1 if a test passed only on a retry." },
  noLint: {
    names: ["--no-lint"],
    isOwn: true,
    affectsRerun: true,
    help: "Do not fail a test for what --lint would find in it.",
  },
  passEnv: {
    names: ["--pass-env"],
    value: text("NAME"),
    repeats: "add",
    isOwn: true,
    affectsRerun: true,
    help: "Let tests see this environment variable. They get only a short list of them otherwise.",
  },
  scratchRoot: {
    names: ["--scratch-root"],
    value: filePath("DIR"),
    isOwn: true,
    affectsRerun: true,
    help: "Run the tests in this folder and write their temporary files there, as a read-only checkout needs.",
  },
  keepStaleTemps: {
    names: ["--keep-stale-temps"],
    isOwn: true,
    affectsRerun: true,
    help: "Keep the temporary files (%t) that each test's last run left. They are normally removed before it starts.",
  },
  skipTestTimeRecording: {
    names: ["--skip-test-time-recording"],
    help: "Do not write .lit_test_times.txt, where tslit remembers each test's time and whether it failed.",
  },
  gtestSharding: {
    names: ["--gtest-sharding"],
    help: "Spread a GoogleTest program's cases over the workers. This is the default.",
  },
  noGtestSharding: {
    names: ["--no-gtest-sharding"],
    means: [["gtestSharding", "false"]],
    help: "Run all of a GoogleTest program's cases in one process.",
  },
  warm: {
    names: ["--warm"],
    value: { placeholder: "NAME[,NAME...]", parse: parseWarmNames },
    repeats: "add",
    isOwn: true,
    help: "Save the start-up time of these native programs, by starting each once and copying that process for every command. --warm=auto picks the programs that are slow to start, and --warm=none turns this off.",
  },
  perTestCoverage: {
    names: ["--per-test-coverage"],
    affectsRerun: true,
    help: "Give each RUN line a coverage file of its own, through LLVM_PROFILE_FILE.",
  },
  vg: {
    names: ["--vg"],
    affectsRerun: true,
    help: "Run programs under valgrind's memcheck. Tests can detect this with REQUIRES: valgrind.",
  },
  vgLeak: {
    names: ["--vg-leak"],
    affectsRerun: true,
    help: "With --vg, check for leaks too. Tests can detect this with REQUIRES: vg_leak.",
  },
  vgArg: {
    names: ["--vg-arg"],
    value: text("ARG"),
    repeats: "add",
    affectsRerun: true,
    help: "With --vg, give valgrind another argument.",
  },
} as const satisfies OptionTable;

function parseWarmNames(value: string): string[] {
  const names = value.split(",").map((name) => name.trim());
  if (names.includes(""))
    throw new Error(`requires auto, or programs' names with commas between, but found '${value}'`);
  return names;
}
