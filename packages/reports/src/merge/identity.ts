import { groupBy } from "../runs/group-by.ts";
import { partsOf, type ResultFile } from "../runs/stored-run.ts";
import type { IdentifiedSource, MergeProblem } from "./problems.ts";

/** The shards that say that they are from another run than the rest. The majority decides, and then the newest. */
export function otherRuns(inputs: readonly ResultFile[]): MergeProblem[] {
  const newestFirst = inputs.toSorted((left, right) => (right.run.startedAtMs ?? 0) - (left.run.startedAtMs ?? 0));
  const runs = groupBy(newestFirst.flatMap(identifiedSources), ({ identity: { id, pipeline, commit } }) =>
    JSON.stringify([id, pipeline, commit]),
  );
  const [usual, ...others] = [...runs.values()].sort((left, right) => right.length - left.length);
  return others.flat().map((source) => ({ kind: "other-run", source, expected: usual![0]! }));
}

/** The files of tslit 0.1, which has no place for an identity, when they are among files that have one. */
export function unidentifiedFiles(inputs: readonly ResultFile[]): string[] {
  const isNamed = ({ identity }: IdentifiedSource): boolean => Object.values(identity).some(Boolean);
  if (!inputs.flatMap(identifiedSources).some(isNamed)) return [];
  return inputs
    .filter(({ run }) => partsOf(run).some((part) => part.selection && !part.identity))
    .map(({ file }) => file);
}

function identifiedSources({ file, run }: ResultFile): IdentifiedSource[] {
  return partsOf(run).flatMap(({ identity, shard }) => (identity ? [{ file, shard, identity }] : []));
}
