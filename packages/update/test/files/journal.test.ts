import fs from "node:fs";
import path from "node:path";
import { project, readFile } from "../../../e2e/support/project.ts";
import { Journal } from "../../src/files/journal.ts";

// The watchdog's own exit hook stays for good, so it must not pass for a journal's.
beforeAll(() => void edited().journal.restore());

function edited() {
  const folder = project({ old: "first" });
  const controller = new AbortController();
  const journal = new Journal(controller.signal, folder);
  const apply = (name, before, after) => {
    journal.stage({ file: path.join(folder, name), before: before && Buffer.from(before), after: Buffer.from(after) });
    journal.write();
  };
  apply("old", "first", "second");
  apply("old", "second", "third");
  apply("new", undefined, "made");
  const files = () => Object.fromEntries(fs.readdirSync(folder).map((name) => [name, readFile(folder, name)]));
  return { folder, controller, journal, apply, files };
}

test("an abort undoes every edit at once, and none can follow", () => {
  const { controller, journal, apply, files } = edited();
  controller.abort();
  expect(files()).toEqual({ old: "first" });
  expect(() => apply("old", "first", "late")).toThrow("stopped");
  expect(() => journal.keep()).toThrow("stopped");
});

test("the exit of the process undoes every edit", () => {
  const before = process.listeners("exit");
  const { files } = edited();
  for (const listener of process.listeners("exit")) if (!before.includes(listener)) listener(1);
  expect(files()).toEqual({ old: "first" });
  expect(process.listeners("exit")).toEqual(before);
});

test("kept edits outlast an abort", () => {
  const { controller, journal, files } = edited();
  journal.keep();
  controller.abort();
  expect(files()).toEqual({ old: "third", new: "made" });
});

test("a file that someone saves meanwhile is not written over, and its first contents are kept beside it", () => {
  const { folder, journal, apply, files } = edited();
  fs.writeFileSync(path.join(folder, "old"), "theirs");
  expect(() => apply("old", "theirs", "fourth")).toThrow("changed while the test ran");
  expect(journal.restore()).toEqual([expect.stringContaining("old.orig")]);
  expect(files()).toEqual({ old: "theirs", "old.orig": "first" });
});
