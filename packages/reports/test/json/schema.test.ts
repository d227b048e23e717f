import Ajv from "ajv";
import fc from "fast-check";
import { readFile, ROOT } from "../../../e2e/support/project.ts";
import { mergeResults } from "../../src/merge/merge.ts";
import { unshardedRun } from "../../support/arbitraries.ts";
import { asFiles, litJson, result, shardsOf, toJson } from "../../support/runs.ts";

// The published schema allows members that it does not know. Closed, it shows that it describes all that we write.
const closed = JSON.parse(readFile(ROOT, "docs/results.schema.json"), (_, value) =>
  value.properties ? { ...value, additionalProperties: false } : value,
);
const validate = new Ajv({ allowUnionTypes: true }).compile(closed);
const errorsIn = (json) => (validate(JSON.parse(json)) ? [] : validate.errors);

test("any run's file fits the schema", () => {
  const fits = (record, failuresOnly) => void expect(errorsIn(toJson(record, { failuresOnly }))).toEqual([]);
  fc.assert(fc.property(unshardedRun, fc.boolean(), fits), { seed: 1 });
});

test("a shard's file and a merged file fit it", () => {
  const shards = shardsOf([result("a"), result("b")], 2);
  for (const record of [...shards, mergeResults(asFiles(shards)).run]) expect(errorsIn(toJson(record))).toEqual([]);
});

test("a test with no code does not", () => {
  expect(errorsIn(litJson([{ name: "a" }]))).toMatchObject([{ params: { missingProperty: "code" } }]);
});
