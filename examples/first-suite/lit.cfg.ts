import { defineConfig, shTest } from "tslit";

export default defineConfig({
  name: "first",
  testFormat: shTest(),
  suffixes: [".test"],
});
