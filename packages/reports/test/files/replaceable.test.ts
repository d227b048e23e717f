import path from "node:path";
import { project, readFile } from "../../../e2e/support/project.ts";
import { compareResults } from "../../src/compare/compare.ts";
import { COMPARISON_FORMATS } from "../../src/compare/formats.ts";
import { FORMAT_NAMES, writeReport } from "../../src/files/report-formats.ts";
import { assertReplaceable } from "../../src/files/replaceable.ts";
import { joined } from "../../support/records.ts";
import { result, run } from "../../support/runs.ts";

const record = run([result("a", "FAIL")]);

// The web page needs the build, so the end-to-end suite has it.
test.each(FORMAT_NAMES.filter((name) => name !== "html"))("a %s report may be replaced", async (format) => {
  const folder = project({ report: "" });
  await writeReport(format, path.join(folder, "report"), record);
  await writeReport("json", path.join(folder, "report"), record);
  expect(readFile(folder, "report")).toContain('"tslit"');
});

test.each(Object.keys(COMPARISON_FORMATS))("so may a comparison in %s", (format) => {
  for (const [before, after] of [
    [[], []],
    [[], record.results],
    [[result("a")], [result("a")]],
  ]) {
    const folder = project({ report: joined(COMPARISON_FORMATS[format](compareResults(run(before), run(after)))) });
    expect(() => assertReplaceable(path.join(folder, "report"))).not.toThrow();
  }
});

test.each([
  "RUN: true\n",
  '{ "name": "package" }',
  "<!doctype html><p>",
  "<?xml version='1.0'?><svg/>",
  "\0\0\0",
  `${"\n".repeat(2000)}x`,
])("anything else is kept (%#)", async (text) => {
  const folder = project({ file: text });
  await expect(writeReport("json", path.join(folder, "file"), record)).rejects.toThrow("not an earlier report");
  expect(readFile(folder, "file")).toBe(text);
});
