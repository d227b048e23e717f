import fs from "node:fs";
import path from "node:path";
import { RESULT_CODES } from "@tslit/core";
import { fromUtf8, UserError } from "@tslit/base";
import fc from "fast-check";
import { project, ROOT } from "../../../e2e/support/project.ts";
import { parseResults, readResultFile } from "../../src/json/read.ts";
import { litJson, notRun, result, toJson } from "../../support/runs.ts";

// Never edit this file to suit a change of the code: users have files like it.
const VERSION_1 = fs.readFileSync(path.join(ROOT, "packages/reports/test/fixtures/version-1.json"), "utf8");
const parse = (source) => parseResults(source, "r.json");
function edited(edit) {
  const json = JSON.parse(VERSION_1);
  edit(json);
  return JSON.stringify(json);
}

test("reads version 1", () => {
  expect(parse(VERSION_1)).toEqual({
    elapsedSeconds: 2.5,
    startedAtMs: 1700000000000,
    stopReason: "max-time",
    selection: { count: 6, fingerprint: "5891b5b522d5df086d0ff0b110fbd9d21bb4fc7163af34d08286a2e846f6be03" },
    shard: { index: 1, count: 2 },
    seed: 7,
    unnamedExcludedCount: 3,
    results: [
      result("a.test", "FAIL", {
        output: "café\n",
        elapsedSeconds: 1.5,
        metrics: { size: 12 },
        subResults: { part: { code: RESULT_CODES.FAIL, output: "wrong" } },
        startSeconds: 0.25,
        worker: 1,
        sourcePath: "/src/a.test",
        attempts: { used: 2, allowed: 2 },
        location: { file: "/src/a.test", line: 3, message: "no match" },
        requires: ["zlib"],
      }),
      notRun("b.test", "SKIPPED"),
      result(
        "c.test",
        { name: "SLOW", label: "Slow", isFailure: false },
        { name: "t :: u :: c.test", suiteName: "t :: u" },
      ),
    ],
  });
});

test("writes what the version 1 file holds", () => {
  const asWrittenNow = edited((json) => {
    json.tslit.writtenBy = TSLIT_VERSION;
    json.tests[1].tslit.cause = "FAIL: no match";
  });
  expect(JSON.parse(toJson(parse(VERSION_1)))).toEqual(JSON.parse(asWrittenNow));
});

test("refuses a newer version, whatever its layout", () => {
  expect(() => parse('{"tslit": {"version": 2}}')).toThrow(/^r\.json is in version 2 .* upgrade tslit$/);
});

test("takes a later release's members and stop reasons", () => {
  const later = edited((json) => Object.assign(json.tslit, { host: "x", stopReason: "power-cut" }));
  expect(parse(later)).toEqual({ ...parse(VERSION_1), stopReason: "aborted" });
});

test("keeps a sub-result whose test is gone", () => {
  const { results } = parse(edited((json) => json.tests.splice(1)));
  expect(results[0]).toMatchObject({ name: "s :: a.test:part", code: RESULT_CODES.FAIL });
});

test.each(["FIXED", "pass", "constructor", ""])("lit's unknown code '%s' is a failure", (code) => {
  expect(parse(litJson([{ name: "s :: a", code }])).results[0].code).toEqual({
    name: code,
    label: code,
    isFailure: true,
  });
});

test("reads Python's NaN and Infinity, and leaves those words alone in text", () => {
  const output = `${"\\n".repeat(100_000)}NaN \\" Infinity \\\\`;
  const source = `{"tests": [{"name": "a", "code": "PASS", "output": "${output}", "metrics": {"x": NaN, "y": -Infinity}}]}`;
  expect(parse(source).results[0]).toMatchObject({ output: JSON.parse(`"${output}"`), metrics: { x: null, y: null } });
});

test.each(["utf-8-bom", "utf-16le", "utf-16be"])("reads %s with CRLF", (encoding) => {
  const saved = VERSION_1.replace("\\u00e9", "é").replaceAll("\n", "\r\n");
  const folder = project({ "r.json": fromUtf8(Buffer.from(saved), encoding) });
  expect(readResultFile(path.join(folder, "r.json"))).toEqual(parse(VERSION_1));
});

test.each([
  [" \n", "r.json is empty"],
  [VERSION_1.slice(0, 200), "r.json is truncated"],
  ["<testsuites/>", "r.json is not a result file of tslit or lit: it is not a JSON object"],
  ['{"traceEvents": []}', "tests is missing"],
  ['{"tests": []}', "__version__ is missing"],
  [litJson([{ testId: "a", status: "PASS" }]), "tests.0.name is missing"],
  [edited((json) => (json.tests[1].tslit.worker = "1")), "tests.1.tslit.worker should be number"],
  [edited((json) => (json.tslit.shard.index = 3)), "tslit.shard has an index above its count"],
])("says what is wrong with bad file %#", (source, message) => {
  expect(() => parse(source)).toThrow(message);
});

test("names a file that it cannot read", () => {
  expect(() => readResultFile("absent.json")).toThrow("cannot read absent.json: no such file or directory");
});

test("refuses a file that is cut at any point", () => {
  const whole = VERSION_1.trimEnd();
  for (let end = 0; end < whole.length; end += 7) expect(() => parse(whole.slice(0, end))).toThrow(UserError);
});

test("no value in any place crashes it", () => {
  const members = (value) =>
    value && typeof value === "object"
      ? Object.keys(value).flatMap((key) => [[value, key], ...members(value[key])])
      : [];
  const property = fc.property(fc.nat(), fc.jsonValue({ maxDepth: 1 }), (place, value) => {
    const source = edited((json) => {
      const all = members(json);
      const [holder, key] = all[place % all.length];
      holder[key] = value;
    });
    try {
      toJson(parse(source));
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
