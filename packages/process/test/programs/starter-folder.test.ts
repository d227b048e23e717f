import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { project } from "../../../e2e/support/project.ts";
import { makeProgramFolder, makeStarterFolder } from "../../src/index.ts";

const COUNT = [{ name: "count", program: "tool.cjs", argument: "count" }];
const statuses = (folder) => ["1", "2"].map((n) => spawnSync(`${folder}/count`, [n], { input: "line\n" }).status);

(process.platform === "win32" ? describe.skip : describe)("a starter", () => {
  test.each([
    ["emptied", (file) => fs.truncateSync(file)],
    ["no longer executable", (file) => fs.chmodSync(file, 0o644)],
  ])("that is %s is written again", (_what, damage) => {
    const cache = project();
    damage(`${makeStarterFolder(COUNT, cache)}/count`);
    expect(statuses(makeStarterFolder(COUNT, cache))).toEqual([0, 1]);
  });

  test("goes elsewhere if the cache cannot take it", () => {
    expect(statuses(makeStarterFolder(COUNT, `${project({ file: "" })}/file`))).toEqual([0, 1]);
  });

  test("runs somebody's program by its first line or else by Node, and says if it is missing", () => {
    const root = project({ "it's.sh": '#!/bin/sh\necho "sh $1"\n' });
    fs.chmodSync(`${root}/it's.sh`, 0o644);
    const folder = makeProgramFolder({ a: `${root}/it's.sh`, b: `${root}/later.js`, c: "/bin/echo" });
    const run = (name) => spawnSync(`${folder}/${name}`, ["x y"], { encoding: "utf8" });
    expect(run("b")).toMatchObject({ status: 127, stderr: `b: ${root}/later.js does not exist\n` });
    fs.writeFileSync(`${root}/later.js`, 'console.log("js", process.argv[2])');
    expect(["a", "b", "c"].map((name) => run(name).stdout)).toEqual(["sh x y\n", "js x y\n", "x y\n"]);
  });
});
