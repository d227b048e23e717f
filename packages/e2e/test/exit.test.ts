import fs from "node:fs";
import path from "node:path";
import { project, tslit } from "../support/project.ts";

// Ending a thread in the middle of loading koffi aborts the process, so the load is slowed until the exit must meet it.
test("the exit waits for a worker that is loading the native launcher", () => {
  const folder = project({
    "slow-addons.cjs": `
      const { writeFileSync } = require("node:fs");
      const { dlopen } = process;
      process.dlopen = (...args) => {
        writeFileSync("loading", "");
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
        dlopen(...args);
        writeFileSync("loaded", "");
      };`,
    "lit.cfg.ts": `
      import fs from "node:fs";
      while (!fs.existsSync("loading")) await new Promise((resolve) => setTimeout(resolve, 5));
      throw new Error("broken");`,
  });
  expect(tslit(folder, ["."], { env: { NODE_OPTIONS: "--require ./slow-addons.cjs" } }).status).toBe(2);
  expect(fs.existsSync(path.join(folder, "loaded"))).toBe(true);
});
