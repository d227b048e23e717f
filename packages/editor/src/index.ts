import type { EditorHost } from "./workspace/host.ts";

export type { EditorHost, FoundTests } from "./workspace/host.ts";
export { recordFailures } from "./workspace/last-failures.ts";

/** Speaks the language server protocol on stdin and stdout until the editor says to exit. Returns the exit status. */
export async function serveLanguage(host: EditorHost): Promise<number> {
  return (await import("./server.ts")).serve(host);
}
