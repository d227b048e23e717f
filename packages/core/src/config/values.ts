export type * from "../config-values.ts";
