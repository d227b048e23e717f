// The public module: what `import … from "tslit"` gives. Every name here must keep working in later releases.
export * from "./library.ts";
export { run, type RunControl, type RunReport } from "./run/run.ts";
export type { RunOptions } from "./run/options.ts";
