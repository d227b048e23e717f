import type { RunIdentity, Selection, Shard, StopReason } from "@tslit/core";
import { counted, printable } from "../text/wording.ts";

/** One run among the inputs. A merged file holds several. */
export interface Source {
  readonly file: string;
  readonly shard?: Shard;
}

/** A reason why the inputs are not exactly one whole run. */
export type MergeProblem =
  /** `indexes` has only the first of a great many. */
  | { readonly kind: "missing"; readonly indexes: readonly number[]; readonly total: number; readonly of: number }
  | { readonly kind: "doubled"; readonly shard?: Shard; readonly files: readonly string[] }
  | { readonly kind: "interrupted"; readonly source: Source; readonly reason?: StopReason }
  | { readonly kind: "not-executed"; readonly source: Source }
  | { readonly kind: "other-run"; readonly source: IdentifiedSource; readonly expected: IdentifiedSource }
  | { readonly kind: "other-selection"; readonly source: SelectedSource; readonly expected: SelectedSource }
  | { readonly kind: "other-shard-count"; readonly source: Source; readonly expected: Source }
  | { readonly kind: "other-contents"; readonly source: Source; readonly expected: Source }
  | { readonly kind: "stray-rerun"; readonly file: string; readonly reason: string }
  | { readonly kind: "wrong-tests"; readonly found: number; readonly selected: number }
  | { readonly kind: "overlap"; readonly total: number; readonly example: string; readonly files: readonly string[] };

export interface SelectedSource extends Source {
  readonly selection: Selection;
}

export interface IdentifiedSource extends Source {
  readonly identity: RunIdentity;
}

export function describeProblem(problem: MergeProblem): string {
  switch (problem.kind) {
    case "missing": {
      const { indexes, total, of } = problem;
      const shards = indexes.map((index) => `${index}/${of}`).join(", ");
      if (total === 1) return `shard ${shards} is missing`;
      return `shards ${shards}${total > indexes.length ? ` and ${total - indexes.length} more` : ""} are missing`;
    }
    case "doubled":
      return `${describeShard(problem.shard)} is doubled: it is in ${problem.files.join(" and in ")}`;
    case "interrupted":
      return `${describeSource(problem.source)} was interrupted (${problem.reason ?? "some tests never ran"})`;
    case "not-executed":
      return `${describeSource(problem.source)} was made with --no-execute, so none of its tests ran; run it without that option`;
    case "other-run":
      return (
        `${describeSource(problem.source)} is from another run: it has ${describeIdentity(problem.source.identity)}, ` +
        `but ${problem.expected.file} has ${describeIdentity(problem.expected.identity)}; run the shard whose file is ` +
        "left over again, or give every shard the same --run-id if they do belong together"
      );
    case "other-selection":
      return (
        `${describeSource(problem.source)} is from another selection: it selected ` +
        `${describeSelection(problem.source.selection)}, but ${problem.expected.file} selected ` +
        `${describeSelection(problem.expected.selection)}; give every shard the same tests and filters`
      );
    case "other-shard-count":
      return (
        `${describeSource(problem.source)} is from a run with another number of shards than ` +
        describeSource(problem.expected)
      );
    case "other-contents":
      return (
        `${describeSource(problem.source)} is from before the tests were edited: their text is not the same as for ` +
        `${problem.expected.file}; run that shard again`
      );
    case "stray-rerun":
      return `${problem.file} holds a rerun that cannot be laid over its run, because ${problem.reason}`;
    case "wrong-tests":
      return (
        `the files hold ${counted(problem.found, "test")}, which are not the ${counted(problem.selected, "test")} ` +
        "that were selected; give every shard the same --shard-timings file, and no --max-tests"
      );
    case "overlap":
      return (
        `the shards overlap, so they may have dropped tests too: ${counted(problem.total, "test")} doubled, such as ` +
        `'${problem.example}' in ${problem.files.join(" and in ")}`
      );
  }
}

function describeIdentity({ id, pipeline, commit }: RunIdentity): string {
  const facts = [id && `the run id '${id}'`, pipeline && `pipeline ${pipeline}`, commit && `commit ${commit}`];
  return printable(facts.filter(Boolean).join(" and ")) || "no run id";
}

const describeShard = (shard?: Shard): string => (shard ? `shard ${shard.index}/${shard.count}` : "the run");
const describeSource = ({ file, shard }: Source): string => `${describeShard(shard)} in ${file}`;
const describeSelection = ({ count, fingerprint }: Selection): string =>
  `${counted(count, "test")} (fingerprint ${fingerprint.slice(0, 8)})`;
