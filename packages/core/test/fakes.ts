import { defaultConfig } from "../src/config/defaults.ts";
import { createTests } from "../src/discovery/folder.ts";

/** Tests of a suite "s" at `root`, with these paths and config fields. */
export function fakeTests(paths, fields = {}, root = "/") {
  const config = Object.assign(defaultConfig(root, { env: {}, path: [], features: [] }), fields);
  const suite = { name: "s", configPath: `${root}/lit.cfg.ts`, sourceRoot: root, execRoot: root, config };
  return createTests(
    { suite, config, pathInSuite: "", sourcePath: root, execPath: root },
    paths.map((path) => ({ path })),
  );
}

export const pathsOf = (tests) => tests.map((test) => test.pathInSuite);
