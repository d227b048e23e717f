import type { ConfigLanguage } from "@tslit/core";
import type { PythonConfigOptions } from "./options.ts";
import type { Session } from "./session.ts";

/**
 * lit's own configs. Python starts with the first of them and stays until `close`, because a config may keep
 * something alive for its tests, such as a temporary folder.
 */
export function pythonConfigs(options: PythonConfigOptions): ConfigLanguage & { close(): void } {
  let session: Session | undefined;
  return {
    extensions: [".py", ""],
    async load(file, config, host) {
      session ??= new (await import("./session.ts")).Session(options);
      await session.load(file, config, host);
    },
    afterDiscovery: async (tests) => session?.afterDiscovery(tests),
    close() {
      session?.close();
      session = undefined;
    },
  };
}
