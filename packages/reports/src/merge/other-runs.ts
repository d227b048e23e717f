import { groupBy } from "../runs/group-by.ts";
import { partsOf, type ResultFile } from "../runs/stored-run.ts";
import type { IdentifiedSource, MergeProblem } from "./problems.ts";

/** The shards that say that they are from another run than the rest. The majority decides, and then the newest. */
export function otherRuns(inputs: readonly ResultFile[]): MergeProblem[] {
  const runs = groupBy(newestFirst(inputs).flatMap(identifiedSources), ({ identity: { id, pipeline, commit } }) =>
    JSON.stringify([id, pipeline, commit]),
  );
  const [usual, ...others] = [...runs.values()].sort((left, right) => right.length - left.length);
  return others.flat().map((source) => ({ kind: "other-run", source, expected: usual![0]! }));
}

/** The shards whose tests have the same names as the newest shard's, but had another text. */
export function editedSince(inputs: readonly ResultFile[]): MergeProblem[] {
  const [expected, ...others] = newestFirst(inputs).flatMap(({ file, run }) =>
    partsOf(run).flatMap(({ selection, shard }) => (selection?.contents ? [{ file, shard, selection }] : [])),
  );
  if (!expected) return [];
  const { fingerprint, contents } = expected.selection;
  return others
    .filter(({ selection }) => selection.fingerprint === fingerprint && selection.contents !== contents)
    .map((source) => ({ kind: "other-contents", source, expected }));
}

/** The files of older releases, which lack the identity or the hash of the tests' text that other files have. */
export function unidentifiedFiles(inputs: readonly ResultFile[]): string[] {
  const parts = inputs.flatMap(({ run }) => partsOf(run));
  const hasIdentity = parts.some(({ identity = {} }) => Object.values(identity).some(Boolean));
  const hasContents = parts.some(({ selection }) => selection?.contents);
  return inputs
    .filter(({ run }) =>
      partsOf(run).some(
        ({ selection, identity }) => selection && ((hasIdentity && !identity) || (hasContents && !selection.contents)),
      ),
    )
    .map(({ file }) => file);
}

function newestFirst(inputs: readonly ResultFile[]): ResultFile[] {
  return inputs.toSorted((left, right) => (right.run.startedAtMs ?? 0) - (left.run.startedAtMs ?? 0));
}

function identifiedSources({ file, run }: ResultFile): IdentifiedSource[] {
  return partsOf(run).flatMap(({ identity, shard }) => (identity ? [{ file, shard, identity }] : []));
}
