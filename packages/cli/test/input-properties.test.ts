import path from "node:path";
import { UserError } from "@tslit/base";
import fc from "fast-check";
import { project, writeFiles } from "../../e2e/support/project.ts";
import { detectShard } from "../src/ci/detect-shard.ts";
import { parseCommandLine } from "../src/options/parse.ts";

const holdsOrIsRefused = (predicate) => (input) => {
  try {
    return predicate(input);
  } catch (error) {
    return error instanceof UserError;
  }
};

test("any bytes in a response file give arguments of one line each, or a message", () => {
  const folder = project();
  const bytes = fc.tuple(fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]), fc.uint8Array());
  const parses = ([mark, rest]) => {
    writeFiles(folder, { args: Buffer.from([...mark, ...rest]) });
    return parseCommandLine([`@${path.join(folder, "args")}`], {}).paths.every((word) => !/[\r\n]/.test(word));
  };
  fc.assert(fc.property(bytes, holdsOrIsRefused(parses)), { seed: 1, numRuns: 200 });
});

test("any variables of a CI service give a shard that exists, or a message", () => {
  const slurm = ["ID", "COUNT", "MIN", "MAX", "STEP"].map((name) => `SLURM_ARRAY_TASK_${name}`);
  const value = fc.constantFrom("", "0", "1", "2", "3", "-1", "1.5", "x", "9".repeat(400));
  const variables = (names) => fc.record(Object.fromEntries(names.map((name) => [name, value])));
  const exists = (env) => {
    const { index, count } = detectShard(env);
    return Number.isSafeInteger(index) && Number.isSafeInteger(count) && index >= 1 && index <= count;
  };
  const env = fc.oneof(variables(slurm), variables(["CI_NODE_INDEX", "CI_NODE_TOTAL"]));
  fc.assert(fc.property(env, holdsOrIsRefused(exists)), { seed: 1, numRuns: 500 });
});
