import { defineConfig, executableTest } from "tslit";

export default defineConfig({ name: "programs", testFormat: executableTest(), suffixes: [".sh"] });
