import type { Shard } from "@tslit/core";
import { UserError } from "@tslit/base";

/** A service's two variables, and the index that its first job gets. */
export interface ShardVariables {
  readonly service: string;
  readonly index: string;
  readonly count: string;
  readonly first: number;
  /** What shows that this job is one of a matrix. A service may number those as it numbers shards. */
  readonly signOfMatrix?: (env: NodeJS.ProcessEnv) => string | undefined;
}

const SERVICES: readonly ShardVariables[] = [
  { service: "GitLab CI", index: "CI_NODE_INDEX", count: "CI_NODE_TOTAL", first: 1, signOfMatrix: gitLabMatrix },
  { service: "CircleCI", index: "CIRCLE_NODE_INDEX", count: "CIRCLE_NODE_TOTAL", first: 0 },
  { service: "Buildkite", index: "BUILDKITE_PARALLEL_JOB", count: "BUILDKITE_PARALLEL_JOB_COUNT", first: 0 },
  {
    service: "Azure Pipelines",
    index: "SYSTEM_JOBPOSITIONINPHASE",
    count: "SYSTEM_TOTALJOBSINPHASE",
    first: 1,
    signOfMatrix: azureMatrix,
  },
];
const SLURM = { service: "Slurm", index: "SLURM_ARRAY_TASK_ID", count: "SLURM_ARRAY_TASK_COUNT" };

export interface DetectedShard extends Shard {
  readonly source: string;
}

/** The shard that the CI service has given this job. */
export function detectShard(env: NodeJS.ProcessEnv): DetectedShard {
  const found = SERVICES.filter(({ index }) => env[index]).flatMap((variables) => readServiceShard(variables, env));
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

function readServiceShard(variables: ShardVariables, env: NodeJS.ProcessEnv): DetectedShard[] {
  const shard = readShard(variables, env);
  const sign = shard.count > 1 ? variables.signOfMatrix?.(env) : undefined;
  if (sign === undefined) return [shard];
  // A job of a matrix may still hand its own tests to a Slurm array.
  if (env[SLURM.index]) return [];
  throw new UserError(
    `--shard=auto cannot be used in a matrix job of ${variables.service} (${sign}), since each platform or setting ` +
      "would run only a part of the tests; leave the option out to run them all, or use --shard=N/M with a variable of the matrix",
  );
}

/** `parallel: 3` names its jobs "test 1/3", and `parallel: matrix` names them "test: [linux, arm]". */
function gitLabMatrix({ CI_JOB_NAME: name = "" }: NodeJS.ProcessEnv): string | undefined {
  return /: \[.*\]$/s.test(name) ? `CI_JOB_NAME=${name}` : undefined;
}

/** `strategy: parallel` names its jobs Job1, Job2 and so on, and a matrix gives them the names of its entries. */
function azureMatrix(env: NodeJS.ProcessEnv): string | undefined {
  const { SYSTEM_PARALLELEXECUTIONTYPE: type, SYSTEM_JOBNAME: name } = env;
  if (type) return /^MultiConfiguration$/i.test(type) ? `SYSTEM_PARALLELEXECUTIONTYPE=${type}` : undefined;
  return name && !/^Job_?\d+$/i.test(name) ? `SYSTEM_JOBNAME=${name}` : undefined;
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
