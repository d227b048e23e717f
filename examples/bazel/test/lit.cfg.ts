import { defineConfig, shTest } from "tslit";

export default defineConfig({
  name: "bazel",
  testFormat: shTest(),
  suffixes: [".test"],
});
