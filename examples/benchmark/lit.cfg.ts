import { benchmark, defineConfig } from "tslit";

export default defineConfig({ name: "benchmarks", testFormat: benchmark({ repeats: 3 }), suffixes: [".test"] });
