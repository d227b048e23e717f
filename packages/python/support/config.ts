import { defaultConfig } from "../../core/src/config/defaults.ts";

/** The config that core starts a suite with, and `fields` on top. */
export const freshConfig = (fields = {}) =>
  Object.assign(defaultConfig("/suite", { env: {}, path: [], features: [] }), fields);
