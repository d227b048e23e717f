import path from "node:path";
import { config, project, readFile, tslit, withReport } from "../support/project.ts";
import { pidIn, start, until } from "../support/running.ts";

/** A `setup` field that logs its start and its tear-down. */
const setup = (name, body = "") => `async setup({ environment, signal }) {
  const log = (word) => process.getBuiltinModule("fs").appendFileSync("log", word + " ${name}\\n");
  log("up"); ${body};
  return () => log("down");
}`;
const local = (fields) => `export default { ${fields} };`;

test("setup runs once, only for tests that run, and its variables reach the folders below", () => {
  const sees = (name, value) => `RUN: printenv ${name} | FileCheck %s\nCHECK: ${value}\n`;
  const folder = project({
    log: "",
    "lit.cfg.ts": config(setup("suite", "environment.PORT = '80'; environment.PATH += ':/from-setup'")),
    "a.test": sees("PORT", "80"),
    "b.test": sees("PORT", "80"),
    "inner/lit.local.cfg.ts": local(setup("inner", "environment.URL = 'host:' + environment.PORT")),
    "inner/c.test": sees("URL", "host:80"),
    "path/lit.local.cfg.ts": `export default (config) => { config.environment.PATH += ":/own"; };`,
    "path/d.test": sees("PATH", ":/own:/from-setup"),
    "skipped/lit.local.cfg.ts": local(setup("skipped")),
    "skipped/e.test": "REQUIRES: a-database\nRUN: false\n",
    "throws/lit.local.cfg.ts": local(setup("throws", "throw new Error('no database')")),
    "throws/f.test": "RUN: echo\n",
    "throws/g.test": "RUN: false\n",
    "unwanted/lit.local.cfg.ts": local(setup("unwanted")),
    "unwanted/h.test": "RUN: echo\n",
  });
  expect([tslit(folder, ["--no-execute", "."]).status, readFile(folder, "log")]).toEqual([0, ""]);
  const { codes, outputs } = withReport(tslit, folder, ["-j2", "--order=lexical", "--filter-out=unwanted", "."]);
  expect(Object.values(codes).join(" ")).toBe("PASS PASS PASS PASS UNSUPPORTED UNRESOLVED UNRESOLVED");
  expect(outputs["throws/g.test"]).toContain("no database");
  expect(readFile(folder, "log")).toBe("up suite\nup inner\nup throws\ndown inner\ndown suite\n");
});

test("a tear-down that throws is an error", () => {
  const folder = project({
    "lit.cfg.ts": config("setup: () => () => { throw new Error('stuck'); }"),
    "a.test": "RUN: echo\n",
  });
  expect(tslit(folder, ["."])).toMatchObject({ status: 2, stderr: expect.stringMatching(/tear-down.*stuck/) });
});

test("a signal during a test, or during setup, still tears down", async () => {
  const hangs = "RUN: sh -c 'echo $$ > pid; sleep 1000'\n";
  const [inTest, inSetup] = ["", "await new Promise((end) => (signal.onabort = end))"].map((body) =>
    project({ log: "", "lit.cfg.ts": config(setup("suite", body)), "a.test": hangs }),
  );
  const runs = [inTest, inSetup].map((folder) => start(folder, ["."]));
  await pidIn(path.join(inTest, "pid"));
  await until(() => readFile(inSetup, "log") !== "");
  for (const { child } of runs) child.kill("SIGTERM");
  expect(await Promise.all(runs.map(({ ended }) => ended))).toEqual([143, 143]);
  for (const folder of [inTest, inSetup]) expect(readFile(folder, "log")).toBe("up suite\ndown suite\n");
});
