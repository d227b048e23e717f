import type { Test } from "@tslit/core";

/** Where a test's program starts. Unless the config isolates it, that is where lit starts it, which suites rely on. */
export function startFolder(test: Test, usual = process.cwd()): string {
  return test.config.isolate ? test.execDirectory : usual;
}
