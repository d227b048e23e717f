import path from "node:path";
import type { Test } from "@tslit/core";
import type { WireSuite, WireTest } from "./format-messages.ts";

/** What Python needs to make a lit Test for one that tslit found. `config` is the number of its config there. */
export function describeTest({ pathInSuite, sourcePath }: Test, suite: WireSuite, config: number): WireTest {
  const isAtItsPath = sourcePath === path.join(suite.source_root, pathInSuite);
  return { suite, config, path: pathInSuite.split("/"), file: isAtItsPath ? null : sourcePath };
}
