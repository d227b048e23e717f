// The layout of a result file, lenient enough for any version of lit. `npm run docs` publishes it as JSON Schema.
import { described, type FailureKind, type FailureLocation } from "@tslit/base";
import type { Metrics, StopReason } from "@tslit/core";
import * as v from "valibot";

const STOP_REASONS: readonly StopReason[] = [
  "SIGINT",
  "SIGTERM",
  "SIGHUP",
  "SIGQUIT",
  "SIGPIPE",
  "max-failures",
  "max-time",
];

export type ResultDocument = v.InferOutput<ReturnType<typeof resultSchemas>["document"]>;
export type Entry = ResultDocument["tests"][number];

/** Made on demand, since few runs read a result file. Unknown members are dropped, so a later release may add some. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The types come from the schemas.
export function resultSchemas() {
  const { optional, object, array } = v;
  const [text, flag] = [v.string(), v.boolean()];
  const number = v.pipe(v.number(), v.finite());
  const count = v.pipe(v.number(), v.integer(), v.minValue(0));
  const ordinal = v.pipe(count, v.minValue(1));

  const kind = text as v.GenericSchema<FailureKind>;
  const location: v.GenericSchema<FailureLocation> = object({
    file: text,
    line: count,
    column: optional(count),
    message: text,
    kind: optional(kind),
    command: optional(object({ argv: array(text), cwd: text, status: number, signal: optional(text) })),
    excerpt: optional(text),
    cause: optional(v.lazy(() => location)),
  });
  const failedAttempt = object({ output: text, location: optional(location), elapsedSeconds: optional(number) });

  const entry = object({
    name: text,
    code: text,
    output: v.nullish(text),
    elapsed: v.nullish(number),
    metrics: v.nullish(v.custom<Metrics>((value) => typeof value === "object" && !Array.isArray(value))),
    tslit: optional(
      object({
        code: optional(described("A format's own code.", object({ label: text, isFailure: flag }))),
        subResult: optional(described("The key of a part of the test that follows.", text)),
        suiteName: optional(text),
        pathInSuite: optional(text),
        startSeconds: optional(described("Since the start of its run or shard.", number)),
        worker: optional(count),
        shard: optional(ordinal),
        sourcePath: optional(text),
        attempts: optional(object({ used: count, allowed: count, failures: optional(array(failedAttempt)) })),
        location: optional(location),
        cause: optional(described("Equal for one cause across runs and machines.", text)),
        kind: optional(described("exit, signal, not-found, mismatch, timeout, malformed or internal.", kind)),
        program: optional(text),
        signal: optional(text),
        skipReason: optional(text),
        requires: optional(array(text)),
        lacksFeatures: optional(array(text)),
        isQuarantined: optional(flag),
        contents: optional(described("A hash of the test's text, for a failure and in a rerun.", text)),
      }),
    ),
  });

  // A reason from a later release still means that the run was cut short.
  const stopReason = v.pipe(
    text,
    v.transform((reason) => STOP_REASONS.find((known) => known === reason) ?? "aborted"),
  );
  const selection = object({
    count,
    fingerprint: described("SHA-256 of the sorted names, each followed by a newline.", text),
    contents: optional(described("A hash of the tests' text.", text)),
  });
  const shard = v.pipe(
    object({ index: ordinal, count: ordinal }),
    v.check(({ index, count }) => index <= count, "has an index above its count"),
  );
  const identity = object({ id: optional(text), pipeline: optional(text), commit: optional(text) });
  const part = object({
    stopReason: optional(stopReason),
    selection: optional(selection),
    shard: optional(shard),
    identity: optional(identity),
    noExecute: optional(flag),
  });

  const document = object({
    __version__: optional(v.unknown()),
    elapsed: v.nullish(number),
    tests: array(entry),
    tslit: optional(
      object({
        version: ordinal,
        writtenBy: optional(text),
        ...part.entries,
        isRerun: optional(flag),
        startedAtMs: optional(number),
        seed: optional(number),
        parts: optional(described("The runs that were merged.", array(part))),
        unnamedExcludedCount: optional(described("Tests that a shard or merge only counts.", count)),
        unlisted: described("The tests that lit leaves out.", array(entry)),
      }),
    ),
  });
  return { document, definitions: { entry, location, selection, shard, identity } };
}
