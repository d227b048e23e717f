// What a release has offered or written must work in every later one.
import fs from "node:fs";
import path from "node:path";
import { bin, config, execute, project, readFile, ROOT, tslit } from "../support/project.ts";
import { surfaceOf } from "../support/surface.js";

const STORED = path.join(ROOT, "packages/e2e/test/released");
const stored = (name) => fs.readFileSync(path.join(STORED, name), "utf8");

describe("the public surface", () => {
  const listed = stored("surface.txt").trim().split(/\r?\n/);
  const present = surfaceOf(ROOT);

  test("has all that is listed: a line leaves it only with an upgrade step in the changelog", () => {
    expect(listed.filter((line) => !present.includes(line))).toEqual([]);
  });

  test("has nothing else: `npm run surface` adds what the manual newly shows, which is a promise to keep it", () => {
    expect(present.filter((line) => !listed.includes(line))).toEqual([]);
  });
});

describe("the files that version 0.1.0 wrote", () => {
  const shards = { "1.json": stored("shard-1.json"), "2.json": stored("shard-2.json") };
  const results = (folder, ...args) => execute(folder, [process.execPath, bin("tslit-results"), ...args]);

  test("merge, and every test keeps all that was said of it", () => {
    const folder = project(shards);
    expect(results(folder, "merge", "-o", "all.json", "1.json", "2.json").status).toBe(1);
    const merged = JSON.parse(readFile(folder, "all.json")).tests;
    const written = Object.values(shards).flatMap((text) => JSON.parse(text).tests);
    expect(merged).toHaveLength(written.length);
    for (const entry of written) expect(merged.find(({ name }) => name === entry.name)).toMatchObject(entry);
  });

  test("compare, and convert to each kind of report", () => {
    const folder = project(shards);
    expect(results(folder, "compare", "1.json", "1.json").status).toBe(0);
    expect(results(folder, "html", "-o", "page.html", "1.json").status).toBe(0);
    expect(results(folder, "convert", "--format=junit", "1.json").stdout).toContain('name="a-fail.test"');
  });

  test("give the order of a run and its last failures", () => {
    const tests = Object.fromEntries(
      ["a-fail", "b-pass", "c-flaky", "e-slow"].map((name) => [`${name}.test`, "RUN: echo\n"]),
    );
    const folder = project({ "lit.cfg.ts": config(), ".lit_test_times.txt": stored("times.txt"), ...tests });
    const order = (...args) =>
      tslit(folder, ["-j1", "--skip-test-time-recording", ...args, "."]).stdout.match(/\w-\w+(?=\.test)/g);
    expect(order().slice(0, 2)).toEqual(["a-fail", "e-slow"]);
    expect(order("--filter-failed")).toEqual(["a-fail"]);
  });
});
