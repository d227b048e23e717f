import fs from "node:fs";
import path from "node:path";
import { config, execute, project, readFile, ROOT, withProgramsOnPath } from "../support/project.ts";

const C8 = path.join(ROOT, "node_modules/c8/bin/c8.js");
const shell = (folder, command) =>
  execute(folder, ["sh", "-ec", `c8() { node '${C8}' "$@"; }; ${command}`], { env: withProgramsOnPath() });
const rowsOf = (table) => table.split("\n").flatMap((line) => (line.includes("|") ? line.trimEnd() : []));

test("the manual's figures are those of the workspace example", () => {
  const folder = project();
  const filter = (file) => !["Output", "node_modules"].includes(path.basename(file));
  fs.cpSync(path.join(ROOT, "examples/workspace"), folder, { recursive: true, filter });
  fs.mkdirSync(path.join(folder, "node_modules/@demo"), { recursive: true });
  fs.symlinkSync(path.join(folder, "packages/text"), path.join(folder, "node_modules/@demo/text"), "junction");
  const [, command, table] = /^\$ (c8 .*)\n([^]*?)```/m.exec(readFile(ROOT, "docs/node-projects.md"));
  const { status, stdout } = shell(folder, command);
  expect([status, rowsOf(stdout)]).toEqual([0, rowsOf(table)]);
});

test("a command in process has the same coverage as the program", () => {
  const folder = project({
    "tool.mjs": `import { argv } from "node:process";
export default function main() {
  if (argv[2] === "never") {
    console.log("not reached");
  }
}
function unused() {
  return 1;
}
`,
    "main.mjs": 'import main from "./tool.mjs"; main();',
    "lit.cfg.ts": config('commands: { tool: "./tool.mjs" }'),
    "called.test": "RUN: tool\n",
    "launched.test": "RUN: node %S/main.mjs\n",
  });
  const [called, launched] = ["called", "launched"].map((name) =>
    rowsOf(shell(folder, `c8 --include tool.mjs tslit -q ${name}.test`).stdout),
  );
  expect(called).toEqual(launched);
  expect(called.join("\n")).toMatch(/tool\.mjs .*\| 4-5,7-9$/m);
});
