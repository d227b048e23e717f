// The layout of a result file, as docs/results.schema.json publishes it, but lenient enough for any version of lit.
import type { Metrics, Shard, StopReason } from "@tslit/core";
import { anyObject, finiteNumber, flag, integerFrom, listOf, objectOf, optional, ShapeError, text } from "./shapes.ts";

const STOP_REASONS: readonly StopReason[] = [
  "SIGINT",
  "SIGTERM",
  "SIGHUP",
  "SIGQUIT",
  "SIGPIPE",
  "max-failures",
  "max-time",
];

const count = integerFrom(0);
const ordinal = integerFrom(1);
const location = optional(objectOf({ file: text, line: count, message: text }));
const failedAttempt = objectOf({ output: text, location, elapsedSeconds: optional(finiteNumber) });

const entry = objectOf({
  name: text,
  code: text,
  output: optional(text),
  elapsed: optional(finiteNumber),
  metrics: optional((value) => anyObject(value) as Metrics),
  tslit: optional(
    objectOf({
      code: optional(objectOf({ label: text, isFailure: flag })),
      subResult: optional(text),
      suiteName: optional(text),
      pathInSuite: optional(text),
      startSeconds: optional(finiteNumber),
      worker: optional(count),
      shard: optional(ordinal),
      sourcePath: optional(text),
      attempts: optional(objectOf({ used: count, allowed: count, failures: optional(listOf(failedAttempt)) })),
      location,
      skipReason: optional(text),
      requires: optional(listOf(text)),
    }),
  ),
});

const partFields = {
  stopReason: optional(stopReason),
  selection: optional(objectOf({ count, fingerprint: text })),
  shard: optional(shard),
  identity: optional(objectOf({ id: optional(text), pipeline: optional(text), commit: optional(text) })),
  noExecute: optional(flag),
};

export const resultDocument = objectOf({
  elapsed: optional(finiteNumber),
  tests: listOf(entry),
  tslit: optional(
    objectOf({
      version: ordinal,
      ...partFields,
      startedAtMs: optional(finiteNumber),
      seed: optional(finiteNumber),
      parts: optional(listOf(objectOf(partFields))),
      unnamedExcludedCount: optional(count),
      unlisted: listOf(entry),
    }),
  ),
});

export type ResultDocument = ReturnType<typeof resultDocument>;
export type Entry = ReturnType<typeof entry>;

/** A reason from a later release still means that the run was cut short. */
function stopReason(value: unknown): StopReason {
  const reason = text(value);
  return STOP_REASONS.find((known) => known === reason) ?? "aborted";
}

function shard(value: unknown): Shard {
  const checked = objectOf({ index: ordinal, count: ordinal })(value);
  if (checked.index > checked.count) throw new ShapeError("has an index above its count");
  return checked;
}
