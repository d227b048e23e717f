export { serveLanguage } from "./server.ts";
export type { EditorHost, FoundTests } from "./workspace/host.ts";
export { recordFailures } from "./workspace/last-failures.ts";
