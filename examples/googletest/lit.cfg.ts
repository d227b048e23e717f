import { defineConfig, googleTest } from "tslit";

export default defineConfig({
  name: "googletest",
  testFormat: googleTest({ subDirs: "Output", suffix: "Tests" }),
});
