import fs from "node:fs";
import path from "node:path";
import { config, execute, project, tslit, writeFiles } from "../support/project.ts";

const suite = () => project({ "lit.cfg.ts": config(), "a.test": "RUN: true\n" });

test.each([
  ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ["emptied", () => ""],
  ["zeroed", (bytes) => Buffer.alloc(bytes.length)],
  ["zeroed in one block", (bytes) => bytes.fill(0, bytes.length >> 2, bytes.length >> 1)],
])("a run passes when every cached file has been %s", (_, damage) => {
  const [folder, cache] = [suite(), project()];
  const run = () => tslit(folder, ["."], { env: { TSLIT_CACHE_DIR: cache } }).status;
  expect(run()).toBe(0);
  const files = fs.readdirSync(cache).filter((name) => /^(code|translation)-/.test(name));
  expect(files).toHaveLength(3);
  writeFiles(cache, Object.fromEntries(files.map((name) => [name, damage(fs.readFileSync(path.join(cache, name)))])));
  expect(run()).toBe(0);
});

test("a copy of tslit does not take the code that another cached, whose frames would then show in a stack", () => {
  const folder = project({
    "lit.cfg.ts": config('commands: { tool: "./tool.ts" }'),
    "tool.ts": 'export default () => { throw new Error("on purpose"); };',
    "a.test": "RUN: tool\n",
  });
  const [copy, env] = [project(), { TSLIT_CACHE_DIR: project() }];
  fs.cpSync(TSLIT_DIST_DIRECTORY, copy, { recursive: true });
  tslit(folder, ["."], { env });
  const { stdout } = execute(folder, [process.execPath, path.join(copy, "bin/tslit.cjs"), "-v", "."], { env });
  expect(stdout).toContain("on purpose");
  expect(stdout).not.toContain("bundle.cjs");
});

test("a cache folder that others can write to is not used", () => {
  const cache = project();
  fs.chmodSync(cache, 0o777);
  expect(tslit(suite(), ["."], { env: { TSLIT_CACHE_DIR: cache } }).status).toBe(0);
  expect(fs.readdirSync(cache)).toEqual([]);
});
