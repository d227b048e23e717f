import fs from "node:fs";
import path from "node:path";
import { project, readFile } from "../../e2e/support/project.ts";
import { writeReport } from "../src/report-formats.ts";
import { result, run } from "../support/runs.ts";

const record = run([result("broken", "FAIL", { startSeconds: 0 }), result("sound", "PASS", { startSeconds: 1 })]);

test.each(["junit", "resultdb", "time-trace"])("%s can list only the failures", async (format) => {
  const folder = project();
  await writeReport(format, path.join(folder, "all"), record);
  await writeReport(format, path.join(folder, "failures"), record, { failuresOnly: true });
  expect(readFile(folder, "all")).toMatch(/broken.*sound/s);
  expect(readFile(folder, "failures")).toContain("broken");
  expect(readFile(folder, "failures")).not.toContain("sound");
});

test("an error names the path", async () => {
  const file = path.join(project(), "absent/r.json");
  await expect(writeReport("json", file, record)).rejects.toThrow(`cannot write ${file}: no such file or directory`);
});

test("a fault part of the way through leaves the old report", async () => {
  const folder = project({ "r.json": "old" });
  const unwritable = run([
    result("a", "PASS", { output: "x".repeat(100_000) }),
    result("b", "PASS", { metrics: { size: 1n } }),
  ]);
  await expect(writeReport("json", path.join(folder, "r.json"), unwritable)).rejects.toThrow("BigInt");
  expect(fs.readdirSync(folder)).toEqual(["r.json"]);
  expect(readFile(folder, "r.json")).toBe("old");
});
