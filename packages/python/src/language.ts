import type { ConfigLanguage } from "@tslit/core";
import type { PythonConfigOptions } from "./options.ts";
import { Session } from "./session.ts";

/**
 * lit's own configs. Python starts with the first of them and stays until `close`, because a config may keep
 * something alive for its tests, such as a temporary folder.
 */
export function pythonConfigs(options: PythonConfigOptions): ConfigLanguage & { close(): Promise<void> } {
  let session: Session | undefined;
  return {
    extensions: [".py", ""],
    async load(file, config, host) {
      session ??= await Session.start(file, options, host);
      await session.load(file, config);
    },
    afterDiscovery: async (tests) => session?.afterDiscovery(tests),
    beginRun: (workers) => session?.beginRun(workers),
    async close() {
      await session?.close();
      session = undefined;
    },
  };
}
