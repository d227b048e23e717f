import { defineConfig, shTest } from "tslit";

export default defineConfig({
  testFormat: shTest(),
  suffixes: [".test"],
  commands: { words: "./words.ts" },
});
