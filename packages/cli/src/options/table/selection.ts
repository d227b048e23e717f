import type { OptionTable } from "../option.ts";
import { filePath, NATURAL_NUMBER, oneOf, POSITIVE_INTEGER, SHARD, text } from "../value-types.ts";

export const SELECTION_OPTIONS = {
  filter: {
    names: ["--filter"],
    value: text("REGEX"),
    repeats: "replace",
    env: "LIT_FILTER",
    help: "Run only tests whose names match, ignoring case. If you give it several times, one match is enough.",
  },
  filterOut: {
    names: ["--filter-out"],
    value: text("REGEX"),
    repeats: "replace",
    env: "LIT_FILTER_OUT",
    help: "Leave out tests whose names match, ignoring case.",
  },
  filterFailed: {
    names: ["--filter-failed"],
    help: "Run only tests that failed or were cut off when they last ran, and those that are new since.",
  },
  rerun: {
    names: ["--rerun"],
    value: filePath("FILE"),
    isOwn: true,
    help: "Run only the tests that failed or got no verdict in this JSON result, which may be from another machine.",
  },
  quarantine: {
    names: ["--quarantine"],
    value: filePath("FILE"),
    readsFiles: true,
    isOwn: true,
    help: "Run and report the tests that this file lists, but let none of their results fail the run.",
  },
  xfail: {
    names: ["--xfail"],
    value: text("LIST"),
    readsFiles: true,
    repeats: "replace",
    env: "LIT_XFAIL",
    affectsRerun: true,
    help: "Expect these tests to fail. Give names, paths or globs with semicolons between them, or @FILE with one on each line.",
  },
  xfailNot: {
    names: ["--xfail-not"],
    value: text("LIST"),
    readsFiles: true,
    repeats: "replace",
    env: "LIT_XFAIL_NOT",
    affectsRerun: true,
    help: "Expect these tests to pass, whatever XFAIL: and --xfail say.",
  },
  unsupported: {
    names: ["--unsupported"],
    value: text("LIST"),
    readsFiles: true,
    repeats: "replace",
    env: "LIT_UNSUPPORTED",
    isOwn: true,
    help: "Do not run these tests, and report them as UNSUPPORTED. The list is like that of --xfail.",
  },
  unsupportedNot: {
    names: ["--unsupported-not"],
    value: text("LIST"),
    readsFiles: true,
    repeats: "replace",
    env: "LIT_UNSUPPORTED_NOT",
    isOwn: true,
    help: "Run these tests even if --unsupported names them.",
  },
  excludeXfail: { names: ["--exclude-xfail"], help: "Leave out the tests with RUN: lines that are expected to fail." },
  maxTests: { names: ["--max-tests"], value: POSITIVE_INTEGER, help: "Run only the first N tests." },
  allowEmptyRuns: { names: ["--allow-empty-runs"], help: "Exit with 0, not 2, when the filters leave no test." },
  order: {
    names: ["--order"],
    value: oneOf("smart", "lexical", "random"),
    help: "The order of the tests. The default, smart, runs the last failures first and then the slowest. lexical goes by name.",
  },
  seed: {
    names: ["--seed"],
    value: NATURAL_NUMBER,
    isOwn: true,
    help: "With --order=random, repeat the order of the run that printed this number.",
  },
  shuffle: { names: ["--shuffle"], means: [["order", "random"]], help: "The same as --order=random." },
  incremental: { names: ["-i", "--incremental"], means: [["order", "smart"]], help: "The same as --order=smart." },
} as const satisfies OptionTable;

export const SHARD_OPTIONS = {
  shard: {
    names: ["--shard"],
    value: SHARD,
    isOwn: true,
    help: "Split the tests into M parts, called shards, and run the Nth. With auto, the CI service's variables give N and M.",
  },
  numShards: {
    names: ["--num-shards"],
    value: POSITIVE_INTEGER,
    env: "LIT_NUM_SHARDS",
    help: "The number of shards, for --run-shard.",
  },
  runShard: {
    names: ["--run-shard"],
    value: POSITIVE_INTEGER,
    env: "LIT_RUN_SHARD",
    help: "Which of the --num-shards to run. The first is 1.",
  },
  shardTimings: {
    names: ["--shard-timings"],
    value: filePath("FILE"),
    isOwn: true,
    help: "Balance the shards by the durations in an earlier JSON result. Give every shard the same file. It need not exist yet.",
  },
  runId: {
    names: ["--run-id"],
    value: text("ID"),
    env: "TSLIT_RUN_ID",
    isOwn: true,
    help: "Name the run that this shard is part of, so that a merge can refuse the results of another run. The default is the CI service's pipeline and commit.",
  },
} as const satisfies OptionTable;
