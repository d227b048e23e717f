import { fingerprintOf } from "@tslit/core";
import { parseResults } from "../src/json/read.ts";
import { jsonReport } from "../src/json/write.ts";
import { result as untimedResult } from "./records.ts";

/** A result that took a second. */
export const result = (path, code, fields) => untimedResult(path, code, { elapsedSeconds: 1, ...fields });

export const notRun = (path, code) => result(path, code, { elapsedSeconds: undefined });

export const selectionOf = (results) => ({
  count: results.length,
  fingerprint: fingerprintOf(results.map(({ name }) => name)),
});

/** A run that selected all of `results`. */
export const run = (results, fields = {}) => ({
  results,
  elapsedSeconds: 2,
  selection: selectionOf(results),
  ...fields,
});

/** The records of `count` shards, in which `shardOf(position)`, from 0, gives each test its shard. */
export function shardsOf(results, count, shardOf = (position) => position % count) {
  return Array.from({ length: count }, (_, index) => ({
    ...run(results),
    shard: { index: index + 1, count },
    results: results.map((test, at) => (shardOf(at) === index ? test : notRun(test.pathInSuite, "EXCLUDED"))),
  }));
}

export const toJson = (record, options) => [...jsonReport(record, options)].join("");

/** The text of a file as lit writes it. */
export const litJson = (tests) => JSON.stringify({ __version__: [15, 0, 0], elapsed: 1, tests });

/** Each record as it comes back from a file of its own: "1.json", "2.json" and so on. */
export const asFiles = (records, options) =>
  records.map((record, at) => ({ file: `${at + 1}.json`, run: parseResults(toJson(record, options), "r.json") }));
