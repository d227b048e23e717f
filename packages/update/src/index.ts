export { namedPaths } from "./run/named-files.ts";
export { updateWrapper } from "./update-wrapper.ts";
