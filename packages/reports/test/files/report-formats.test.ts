import fs from "node:fs";
import path from "node:path";
import { project, readFile } from "../../../e2e/support/project.ts";
import { writeReport } from "../../src/files/report-formats.ts";
import { litJson, notRun, result, run, shardsOf } from "../../support/runs.ts";

const record = run([result("broken", "FAIL", { startSeconds: 0 }), result("sound", "PASS", { startSeconds: 1 })]);

test.each(["junit", "resultdb", "time-trace"])("%s can list only the failures", async (format) => {
  const folder = project();
  await writeReport(format, path.join(folder, "all"), record);
  await writeReport(format, path.join(folder, "failures"), record, { failuresOnly: true });
  expect(readFile(folder, "all")).toMatch(/broken.*sound/s);
  expect(readFile(folder, "failures")).toContain("broken");
  expect(readFile(folder, "failures")).not.toContain("sound");
});

test("the JUnit report of an empty shard has one skipped case, which no other report or merge has", async () => {
  const folder = project();
  const [full, empty] = shardsOf([result("a")], 2);
  await writeReport("junit", path.join(folder, "empty.xml"), empty);
  await writeReport("junit", path.join(folder, "full.xml"), full);
  await writeReport("json", path.join(folder, "empty.json"), empty);
  expect(readFile(folder, "empty.xml")).toMatch(/tests="1" failures="0" skipped="1".*name="shard 2 of 2".*<skipped /s);
  expect(readFile(folder, "full.xml") + readFile(folder, "empty.json")).not.toMatch(/skipped |no tests/);
});

test("an error names the path", async () => {
  const file = path.join(project(), "absent/r.json");
  await expect(writeReport("json", file, record)).rejects.toThrow(`cannot write ${file}: no such file or directory`);
});

test("a fault part of the way through leaves the old report", async () => {
  const folder = project({ "r.json": litJson([]) });
  const unwritable = run([
    result("a", "PASS", { output: "x".repeat(100_000) }),
    result("b", "PASS", { metrics: { size: 1n } }),
  ]);
  await expect(writeReport("json", path.join(folder, "r.json"), unwritable)).rejects.toThrow("BigInt");
  expect(fs.readdirSync(folder)).toEqual(["r.json"]);
  expect(readFile(folder, "r.json")).toBe(litJson([]));
});

test.each([
  ["junit", 'failures="1"'],
  ["resultdb", '"expected": false'],
  ["wtt", 'Failed="1"'],
])("in %s, tests with no verdict are a failure, and a quarantined failure is not", async (format, failure) => {
  const folder = project();
  const report = async (stored) => {
    await writeReport(format, path.join(folder, "report"), stored);
    return readFile(folder, "report").replaceAll("\0", "");
  };
  expect(await report(run([result("a"), notRun("b", "SKIPPED")], { stopReason: "max-time" }))).toContain(failure);
  expect(await report(run([result("a")], { noExecute: true }))).toContain(failure);
  expect(await report(run([result("a", "FAIL", { isQuarantined: true })]))).not.toContain(failure);
});
