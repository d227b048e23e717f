export { BUILT_IN_FORMATS } from "./built-in-formats.ts";
export * from "./public.ts";
export { isExpectedToFail } from "./shtest/features/conditions.ts";
export { featuresOf, parseExpression } from "./shtest/features/expression.ts";
export { shTest, type ShTestOptions } from "./shtest/shtest.ts";
