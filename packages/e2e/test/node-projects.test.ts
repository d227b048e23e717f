import path from "node:path";
import { project, tslit, withReport } from "../support/project.ts";

const UNNAMED = 'export default { testFormat: "ShTest", suffixes: [".test"] };';
const suite = (folder, run = "true") => ({ [`${folder}/lit.cfg.ts`]: UNNAMED, [`${folder}/a.test`]: `RUN: ${run}\n` });
const manifest = (folder, fields) => ({ [`${folder}/package.json`]: JSON.stringify(fields) });
const listed = (cwd, ...args) => tslit(cwd, ["--show-tests", ...args]).stdout.match(/\S+ :: \S+/g);

const packages = {
  ...manifest("packages/one", { name: "@shop/one" }),
  ...suite("packages/one/test"),
  ...suite("packages/one/test/node_modules/x"),
  ...manifest("packages/two", { name: "two" }),
  ...suite("packages/two/test"),
  ...suite("packages/two/node_modules/x/test"),
  ...suite(".git/test"),
};

test("the suites below are found, outside node_modules and .git, and have their packages' names", () => {
  const folder = project(packages);
  for (const args of [[], ["packages"]])
    expect(listed(folder, ...args)).toEqual(["@shop/one :: a.test", "two :: a.test"]);
});

test("a suite of a workspace has the same name when it runs alone, and that of a lone package keeps its folder's", () => {
  const workspace = project({ ...packages, ...manifest(".", { workspaces: ["packages/*"] }) });
  expect(listed(path.join(workspace, "packages/two"))).toEqual(["two :: a.test"]);
  expect(listed(project({ ...manifest(".", { name: "lone" }), ...suite("test") }))).toEqual(["test :: a.test"]);
});

test("a config that a site config loads is not run a second time by itself", () => {
  const site = `export default async (config, lit) => {
    await lit.loadConfig(config, "../../test/lit.cfg.ts");
    Object.assign(config, { name: "built", testSourceRoot: "../../test" });
  };`;
  expect(listed(project({ ...suite("test"), "build/test/lit.site.cfg.ts": site }))).toEqual(["built :: a.test"]);
});

test("a package's own programs and those that it installed are on the PATH, and one that is not built is not found", () => {
  const folder = project({
    ...manifest(".", { name: "tool", bin: { tool: "cli.js", unbuilt: "dist/cli.js" } }),
    "cli.js": 'console.log("own");',
    "node_modules/.bin/other": "#!/bin/sh\necho installed\n",
    ...suite("test", "tool | grep own && other | grep installed"),
    "test/unbuilt.test": "RUN: not unbuilt\n",
  });
  expect(withReport(tslit, folder, []).codes).toEqual({ "a.test": "PASS", "unbuilt.test": "FAIL" });
});

test("with no suite anywhere, the status is 2", () => {
  const { status, stderr } = tslit(project({ "src/a.test": "" }), []);
  expect([status, stderr]).toEqual([2, expect.stringContaining("tslit --init")]);
});

test("tests get the folder for V8's coverage", () => {
  const coverage = project();
  const folder = project(suite("test", `printenv NODE_V8_COVERAGE | grep -x ${coverage}`));
  expect(tslit(folder, [], { env: { NODE_V8_COVERAGE: coverage } }).status).toBe(0);
});
