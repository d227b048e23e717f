import path from "node:path";
import { defineConfig, shTest } from "tslit";

const tool = path.join(import.meta.dirname, "../wordcount.js");

export default defineConfig({
  name: "wordcount",
  testFormat: shTest(),
  suffixes: [".test"],
  substitutions: [["%wordcount", `"${process.execPath}" "${tool}"`]],
});
