import type { Shard } from "@tslit/core";
import { UserError } from "@tslit/files";

/** A service's two variables, and the index that its first job gets. */
export interface ShardVariables {
  readonly service: string;
  readonly index: string;
  readonly count: string;
  readonly first: number;
}

const SERVICES: readonly ShardVariables[] = [
  { service: "GitLab CI", index: "CI_NODE_INDEX", count: "CI_NODE_TOTAL", first: 1 },
  { service: "CircleCI", index: "CIRCLE_NODE_INDEX", count: "CIRCLE_NODE_TOTAL", first: 0 },
  { service: "Buildkite", index: "BUILDKITE_PARALLEL_JOB", count: "BUILDKITE_PARALLEL_JOB_COUNT", first: 0 },
  { service: "Azure Pipelines", index: "SYSTEM_JOBPOSITIONINPHASE", count: "SYSTEM_TOTALJOBSINPHASE", first: 1 },
];
const SLURM = { service: "Slurm", index: "SLURM_ARRAY_TASK_ID", count: "SLURM_ARRAY_TASK_COUNT" };

export interface DetectedShard extends Shard {
  readonly source: string;
}

/** The shard that the CI service has given this job. */
export function detectShard(env: NodeJS.ProcessEnv): DetectedShard {
  const found = [...SERVICES.filter(({ index }) => env[index]).map((variables) => readShard(variables, env))];
  if (env[SLURM.index]) found.push(readSlurmShard(env));
  // One service may start jobs on another, and then calls itself the only job of one.
  const parallel = found.filter(({ count }) => count > 1);
  if (parallel.length > 1)
    throw new UserError(
      `--shard=auto found both ${parallel.map(({ source }) => source).join(" and ")}; use --shard=N/M`,
    );
  if (found.length > 0) return parallel[0] ?? found[0]!;
  const names = [...SERVICES, SLURM].map(({ service, index }) => `${index} (${service})`).join(", ");
  throw new UserError(`--shard=auto found no parallel job: none of ${names} is set; use --shard=N/M`);
}

export function readShard(
  { service, index, count, first }: ShardVariables,
  env: NodeJS.ProcessEnv,
  step = 1,
): DetectedShard {
  const shard = { index: (wholeNumber(index, env) - first) / step + 1, count: wholeNumber(count, env) };
  const source = `${service} (${index}=${env[index]}, ${count}=${env[count]})`;
  if (Number.isInteger(shard.index) && shard.index >= 1 && shard.index <= shard.count) return { ...shard, source };
  throw new UserError(`${source} is not a shard: the first is ${first}, and there are ${shard.count}`);
}

/** An array may start anywhere and have a step, as in --array=1-7:2. A list with gaps gives no way to number its jobs. */
function readSlurmShard(env: NodeJS.ProcessEnv): DetectedShard {
  const first = wholeNumber("SLURM_ARRAY_TASK_MIN", env);
  const step = env.SLURM_ARRAY_TASK_STEP ? wholeNumber("SLURM_ARRAY_TASK_STEP", env) : 1;
  const last = first + (wholeNumber(SLURM.count, env) - 1) * step;
  if (env.SLURM_ARRAY_TASK_MAX && wholeNumber("SLURM_ARRAY_TASK_MAX", env) !== last) {
    throw new UserError(
      "--shard=auto needs a Slurm array that is one even range, such as --array=0-15; use --shard=N/M",
    );
  }
  return readShard({ ...SLURM, first }, env, step);
}

function wholeNumber(name: string, env: NodeJS.ProcessEnv): number {
  const value = env[name] ?? "";
  if (/^\d{1,15}$/.test(value)) return Number(value);
  throw new UserError(
    `cannot tell the shard: ${name} must be a whole number, but it is ${value === "" ? "not set" : `'${value}'`}`,
  );
}
