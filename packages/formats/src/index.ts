export { benchmark, type BenchmarkOptions } from "./benchmark/benchmark.ts";
export { BUILT_IN_FORMATS } from "./built-in-formats.ts";
export { executableTest } from "./executable-test.ts";
export { googleTest, type GoogleTestOptions } from "./googletest/googletest.ts";
export { oneCommandPerFile, type OneCommandPerFileOptions } from "./one-command-per-file/one-command-per-file.ts";
export * from "./public.ts";
export { isExpectedToFail } from "./shtest/features/conditions.ts";
export { featuresOf, parseExpression } from "./shtest/features/expression.ts";
export { shTest, type ShTestOptions } from "./shtest/shtest.ts";
