import path from "node:path";
import { defineConfig, shTest } from "tslit";

const tool = path.join(import.meta.dirname, "../lint.js");

export default defineConfig({
  name: "lint",
  testFormat: shTest(),
  suffixes: [".test"],
  substitutions: [["%lint", `"${process.execPath}" "${tool}"`]],
});
