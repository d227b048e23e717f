// Bazel tells a test what it wants through variables: https://bazel.build/reference/test-encyclopedia
import fs from "node:fs";
import type { Shard } from "@tslit/core";
import { describeError, UserError } from "@tslit/base";
import { readShard } from "./detect-shard.ts";

export function bazelShard(env: NodeJS.ProcessEnv): Shard | undefined {
  if (!env.TEST_TOTAL_SHARDS || env.TEST_TOTAL_SHARDS === "0") return undefined;
  const { index, count } = readShard(
    { service: "Bazel", index: "TEST_SHARD_INDEX", count: "TEST_TOTAL_SHARDS", first: 0 },
    env,
  );
  return { index, count };
}

interface BazelOptions {
  readonly scratchRoot?: string;
  readonly filter?: readonly (string | RegExp)[];
  readonly maxFailures?: number;
}

/** The options with what Bazel asks for. --test_filter takes the place of --filter, as it is the later word. */
export function withBazelOptions<Options extends BazelOptions>(options: Options, env: NodeJS.ProcessEnv): Options {
  return {
    ...options,
    scratchRoot: options.scratchRoot ?? (env.TEST_TMPDIR || undefined),
    filter: env.TESTBRIDGE_TEST_ONLY ? [env.TESTBRIDGE_TEST_ONLY] : options.filter,
    maxFailures: options.maxFailures ?? (env.TESTBRIDGE_TEST_RUNNER_FAIL_FAST === "1" ? 1 : undefined),
  };
}

/** Tells Bazel that the shards are honoured, and leaves a mark that fails the test unless `work` comes to its end. */
export async function underBazel<T>(env: NodeJS.ProcessEnv, work: () => Promise<T>): Promise<T> {
  touch("TEST_SHARD_STATUS_FILE", env);
  touch("TEST_PREMATURE_EXIT_FILE", env);
  try {
    return await work();
  } finally {
    if (env.TEST_PREMATURE_EXIT_FILE) fs.rmSync(env.TEST_PREMATURE_EXIT_FILE, { force: true });
  }
}

function touch(variable: string, env: NodeJS.ProcessEnv): void {
  const file = env[variable];
  try {
    if (file) fs.writeFileSync(file, "");
  } catch (error) {
    throw new UserError(`cannot write ${file} (${variable}): ${describeError(error)}`);
  }
}
