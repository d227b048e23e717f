import { fingerprintOf, type Selection } from "@tslit/core";
import { groupBy } from "../runs/group-by.ts";
import { neverFinished, partsOf, wasSelected, type ResultFile, type StoredRun } from "../runs/stored-run.ts";
import { editedSince, otherRuns } from "./other-runs.ts";
import { describeProblem, type MergeProblem, type SelectedSource } from "./problems.ts";

const MISSING_SHARDS_NAMED = 64;

export interface Completeness {
  readonly problems: readonly MergeProblem[];
  /** The files that do not say what was selected, as lit's do not. */
  readonly uncheckedFiles: readonly string[];
  /** What most of the inputs selected. */
  readonly selection?: Selection;
}

/** Checks that the files hold every selected test of one run, each once and each run to its end. */
export function checkCompleteness(inputs: readonly ResultFile[]): Completeness {
  const sources = inputs.flatMap(({ file, run }) =>
    partsOf(run).flatMap(({ selection, shard }) => (selection ? [{ file, selection, shard }] : [])),
  );
  const unchecked = inputs.filter(({ run }) => partsOf(run).some((part) => !part.selection));
  const expected = mostUsual(sources);
  const selection = expected?.selection;
  const problems = expected ? shardProblems(sources, expected) : [];

  // A wrong set of shards has the wrong tests as well, which would only say the same thing twice.
  if (problems.length === 0) {
    problems.push(...(selection && unchecked.length === 0 ? testProblems(inputs, selection) : overlaps(inputs)));
  }
  problems.push(
    ...otherRuns(inputs),
    ...editedSince(inputs),
    ...inputs.flatMap(dryRuns),
    ...inputs.flatMap(interruptions),
  );
  return { problems, selection, uncheckedFiles: unchecked.map(({ file }) => file) };
}

/** Why a run lacks verdicts that it should have. One shard is not meant to hold the others, but a merge is. */
export function gapsOf(run: StoredRun, file = "this report"): string[] {
  const input = { file, run };
  const problems = run.parts ? checkCompleteness([input]).problems : [...dryRuns(input), ...interruptions(input)];
  return problems.map(describeProblem);
}

const shardCount = ({ shard }: SelectedSource): number => shard?.count ?? 1;
const selectionKey = ({ selection }: SelectedSource): string => `${selection.count} ${selection.fingerprint}`;

/** The majority decides, so that the stray file is the one that gets named. */
function mostUsual(sources: readonly SelectedSource[]): SelectedSource | undefined {
  const runs = groupBy(sources, (source) => `${shardCount(source)} ${selectionKey(source)}`);
  return [...runs.values()].sort((left, right) => right.length - left.length)[0]?.[0];
}

function shardProblems(sources: readonly SelectedSource[], expected: SelectedSource): MergeProblem[] {
  const problems: MergeProblem[] = [];
  const members: SelectedSource[] = [];
  for (const source of sources) {
    if (selectionKey(source) !== selectionKey(expected)) problems.push({ kind: "other-selection", source, expected });
    else if (shardCount(source) !== shardCount(expected))
      problems.push({ kind: "other-shard-count", source, expected });
    else members.push(source);
  }

  const byIndex = groupBy(members, ({ shard }) => shard?.index ?? 1);
  for (const copies of byIndex.values()) {
    if (copies.length > 1)
      problems.push({ kind: "doubled", shard: copies[0]!.shard, files: copies.map(({ file }) => file) });
  }
  const of = shardCount(expected);
  const indexes: number[] = [];
  for (let index = 1; index <= of && indexes.length < MISSING_SHARDS_NAMED; index++) {
    if (!byIndex.has(index)) indexes.push(index);
  }
  if (indexes.length > 0) problems.push({ kind: "missing", indexes, total: of - byIndex.size, of });
  return problems;
}

function testProblems(inputs: readonly ResultFile[], selection: Selection): MergeProblem[] {
  const names = inputs.flatMap(selectedNames);
  if (names.length === selection.count && fingerprintOf(names) === selection.fingerprint) return [];
  return [{ kind: "wrong-tests", found: names.length, selected: selection.count }, ...overlaps(inputs)];
}

function selectedNames({ run }: ResultFile): string[] {
  return run.results.filter(wasSelected).map(({ name }) => name);
}

/** Two suites may share a name, so a name in two files counts only where no fingerprint vouches for it. */
function overlaps(inputs: readonly ResultFile[]): MergeProblem[] {
  const sightings = inputs.flatMap((input) => [...new Set(selectedNames(input))].map((name) => ({ name, input })));
  const doubled = [...groupBy(sightings, ({ name }) => name)].filter(([, copies]) => copies.length > 1);
  if (doubled[0] === undefined) return [];
  const [example, copies] = doubled[0];
  return [{ kind: "overlap", total: doubled.length, example, files: copies.map(({ input }) => input.file) }];
}

function dryRuns({ file, run }: ResultFile): MergeProblem[] {
  return partsOf(run).flatMap(({ shard, noExecute }) =>
    noExecute ? [{ kind: "not-executed", source: { file, shard } }] : [],
  );
}

function interruptions({ file, run }: ResultFile): MergeProblem[] {
  const stopped = partsOf(run).filter(({ stopReason }) => stopReason);
  if (stopped.length === 0 && run.results.some(neverFinished)) {
    return [{ kind: "interrupted", source: { file, shard: run.shard } }];
  }
  return stopped.map(({ shard, stopReason }) => ({ kind: "interrupted", source: { file, shard }, reason: stopReason }));
}
