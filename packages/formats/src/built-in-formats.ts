import type { Format } from "@tslit/core";
import { shTest } from "./shtest/shtest.ts";

/** The formats that `testFormat` can name, each with its default options. */
export const BUILT_IN_FORMATS: Readonly<Record<string, () => Format>> = {
  ShTest: shTest,
};
