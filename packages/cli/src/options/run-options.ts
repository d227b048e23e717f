import fs from "node:fs";
import { diagnoseTo, type Diagnose, type Reporter, type Shard } from "@tslit/core";
import { isExecutableFile, UserError } from "@tslit/base";
import { bazelShard } from "../ci/bazel.ts";
import { detectShard } from "../ci/detect-shard.ts";
import type { RunOptions } from "../run/options.ts";
import type { CommandLine } from "./parse.ts";
import type { OptionValues } from "./table/index.ts";

/** Most options reach `RunOptions` under their own keys; these are the ones that change shape on the way. */
export function runOptionsOf({ values, paths }: CommandLine, env: NodeJS.ProcessEnv, emit: Reporter): RunOptions {
  const diagnose = diagnoseTo(emit);
  const taken = values.warm?.at(-1)?.join(",");
  if (paths.length === 0 && taken !== undefined && isTestOrFolder(taken))
    throw new UserError(`--warm took '${taken}' for a program; to have tslit choose, write --warm=auto`);
  if (!values.vg && (values.vgLeak || values.vgArg))
    diagnose("warning", "--vg-leak and --vg-arg have no effect without --vg");
  if (values.timeTests && values.skipTestTimeRecording) {
    throw new UserError("argument --time-tests: not allowed with argument --skip-test-time-recording");
  }
  const assignment = values.passEnv?.find((name) => name.includes("="));
  if (assignment) throw new UserError(`argument --pass-env: takes a variable's name alone, but found '${assignment}'`);
  return {
    ...values,
    paths,
    env,
    params: Object.fromEntries(values.param ?? []),
    warm: values.warm?.flat(),
    shard: shardOf(values, env, diagnose),
  };
}

function isTestOrFolder(name: string): boolean {
  return fs.existsSync(name) && !isExecutableFile(name);
}

function shardOf(
  { shard, numShards, runShard }: OptionValues,
  env: NodeJS.ProcessEnv,
  diagnose: Diagnose,
): Shard | undefined {
  const hasLitShard = numShards !== undefined || runShard !== undefined;
  const fromBazel = bazelShard(env);
  const ways = [
    shard && shard !== "auto" && "--shard",
    hasLitShard && "--num-shards and --run-shard (or their variables)",
    fromBazel && "Bazel",
  ].filter(Boolean);
  if (shard === "auto" && hasLitShard) ways.unshift("--shard");
  if (ways.length > 1) throw new UserError(`the shard is set twice, by ${ways.join(" and by ")}; keep one`);
  if (fromBazel) return fromBazel;
  if (shard === "auto") {
    const found = detectShard(env);
    diagnose("note", `--shard=auto found shard ${found.index}/${found.count} from ${found.source}`);
    return { index: found.index, count: found.count };
  }
  if (!hasLitShard) return shard;
  if (numShards === undefined || runShard === undefined)
    throw new UserError("--num-shards and --run-shard must be used together");
  if (runShard > numShards) throw new UserError("--run-shard must be between 1 and --num-shards (inclusive)");
  return { index: runShard, count: numShards };
}
