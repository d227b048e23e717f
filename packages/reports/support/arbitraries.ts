import { compareNames, RESULT_CODES } from "@tslit/core";
import fc from "fast-check";

const awkward = fc.constantFrom(" :: ", ":", '"', "\\", "\n", "\0", "\ud800", "é", "NaN", "__proto__", "a", "b");
const text = fc.string({ unit: awkward, maxLength: 4 });
const seconds = fc.nat().map((microseconds) => microseconds / 1e6);
const some = (required, others) => fc.record({ ...required, ...others }, { requiredKeys: Object.keys(required) });

const code = fc.oneof(
  fc.constantFrom(...Object.values(RESULT_CODES)),
  fc.record({ name: fc.constantFrom("SLOW", "PASS", "SKIPPED", "constructor"), label: text, isFailure: fc.boolean() }),
);
const metricValue = fc.oneof(seconds, text, fc.boolean(), fc.constant(null), fc.array(fc.dictionary(text, seconds)));
const measures = { elapsedSeconds: seconds, metrics: fc.dictionary(text, metricValue, { maxKeys: 2 }) };

const place = { file: text, line: fc.nat(), message: text };
const command = some({ argv: fc.array(text, { maxLength: 2 }), cwd: text, status: fc.integer() }, { signal: text });
const facts = { column: fc.nat(), kind: fc.constantFrom("exit", "signal", "mismatch"), command, excerpt: text };
const location = some(place, { ...facts, cause: some(place, facts) });
const failures = fc.array(some({ output: text }, { location, elapsedSeconds: seconds }), { maxLength: 2 });

const result = some(
  { name: text, suiteName: text, pathInSuite: text, code, output: text },
  {
    ...measures,
    startSeconds: seconds,
    worker: fc.nat(),
    shard: fc.integer({ min: 1 }),
    sourcePath: text,
    subResults: fc.dictionary(text, some({ code, output: text }, measures), { minKeys: 1, maxKeys: 2 }),
    attempts: some({ used: fc.nat(), allowed: fc.nat() }, { failures }),
    location,
    skipReason: text,
    lacksFeatures: fc.array(text, { maxLength: 2 }),
    isQuarantined: fc.constant(true),
    requires: fc.array(text, { maxLength: 2 }),
  },
);

export const unshardedRun = some(
  {
    results: fc
      .uniqueArray(result, { selector: ({ name }) => name, maxLength: 6 })
      .map((all) => all.sort(compareNames)),
    elapsedSeconds: seconds,
  },
  {
    startedAtMs: fc.nat(),
    stopReason: fc.constantFrom("SIGINT", "SIGTERM", "SIGHUP", "SIGPIPE", "max-failures", "max-time", "aborted"),
    selection: fc.record({ count: fc.nat(), fingerprint: fc.constant("ab".repeat(32)), contents: text }),
    seed: fc.nat(),
    identity: some({}, { id: text, pipeline: text, commit: text }),
    isRerun: fc.constant(true),
    noExecute: fc.constant(true),
  },
);
