import fs from "node:fs";
import path from "node:path";
import { prepareScratch } from "@tslit/base";
import { project } from "../../../e2e/support/project.ts";
import { TempPaths } from "../../src/scratch/temp-paths.ts";
import { fakeTests } from "../fakes.ts";

const STALE = ["a.tmp", "a.tmp.o", "a.tmp-dir/file", "a.tmp.tmp", "a.tmp2", "a.tmpdir.o"];
const OTHERS = ["a.script", "a.tmp.test.tmp", "a.tmp.test.tmp.o", "a.tmpl", "ab.tmp", "b.tmp"];
const withOutput = () =>
  project({
    a: "RUN: cc -o %tdir.o",
    "a.tmp.test": "",
    ...Object.fromEntries([...STALE, ...OTHERS].map((name) => [`Output/${name}`, ""])),
  });

function claim(temps, test) {
  const { base, scratch } = temps.claim(test);
  if (scratch) prepareScratch(scratch);
  temps.close();
  return base;
}

test("a claim removes what is under the test's prefix, but no other test's file and none that only looks alike", () => {
  const root = withOutput();
  expect(claim(new TempPaths("remove"), fakeTests(["a"], {}, root)[0])).toBe(path.join(root, "Output/a"));
  expect(fs.readdirSync(path.join(root, "Output")).sort()).toEqual(OTHERS);
});

test("stale files can be kept", () => {
  const root = withOutput();
  claim(new TempPaths("keep"), fakeTests(["a"], {}, root)[0]);
  expect(fs.readdirSync(path.join(root, "Output"))).toHaveLength(STALE.length + OTHERS.length);
});

test("tests whose folders are linked together get different names", () => {
  const root = project({ "real/a": "" });
  fs.symlinkSync("real", path.join(root, "link"));
  const temps = new TempPaths("remove");
  const bases = ["real", "link"].map((name) => claim(temps, fakeTests(["a"], {}, path.join(root, name))[0]));
  expect(bases.map((base) => path.basename(base))).toEqual(["a", "a-2"]);
});

test("virtual tests get short, distinct file names", () => {
  const root = project();
  const temps = new TempPaths("remove");
  const tests = fakeTests(["f/a b", "f/a_b", `f/${"x".repeat(300)}`], {}, root).map((test) => ({
    ...test,
    sourcePath: path.join(root, "f"),
  }));
  const names = tests.map((test) => path.relative(path.join(root, "Output"), claim(temps, test)));
  expect(names).toEqual(["f_a_b", "f_a_b-2", expect.stringMatching(/^f_x{178}-\w{8}$/)]);
});
