// What `merge` makes of the files that real runs write.
import { bin, config, execute, project, tslit, writeFiles } from "../support/project.ts";

const merge = (folder, ...args) => execute(folder, [process.execPath, bin("tslit-results"), "merge", ...args]);
const refusal = (text) => ({
  status: 2,
  stdout: expect.stringMatching(/\nIncomplete: .*\n$/),
  stderr: expect.stringContaining(text),
});

test("a rerun of a test that was edited in between is refused", () => {
  const folder = project({ "lit.cfg.ts": config(), "a.test": "RUN: test -e %S/fixed\n" });
  tslit(folder, ["-o", "run.json", "."]);
  writeFiles(folder, { fixed: "" });
  tslit(folder, ["--rerun", "run.json", "-o", "same.json"]);
  writeFiles(folder, { "a.test": "RUN: true\n" });
  tslit(folder, ["--rerun", "run.json", "-o", "edited.json"]);
  expect(merge(folder, "run.json", "same.json").status).toBe(0);
  expect(merge(folder, "run.json", "edited.json")).toMatchObject(refusal("'s :: a.test' was edited"));
});

test("a shard from before a golden file was edited is refused, and a rerun can stand for it", () => {
  const folder = project({
    "lit.cfg.ts": `import { golden } from "tslit";
      export default { suffixes: [".in"], testFormat: golden({ command: "cat %s", expected: ".out" }) };`,
    ...{ "a.in": "a\n", "a.out": "a\n", "b.in": "b\n", "b.out": "b\n" },
  });
  tslit(folder, ["--shard=1/2", "-o", "1.json", "."]);
  expect(merge(folder, "-o", "part.json", "1.json")).toMatchObject(refusal("shard 2/2 is missing"));
  tslit(folder, ["--rerun", "part.json", "-o", "rest.json"]);
  expect(merge(folder, "part.json", "rest.json")).toMatchObject({ status: 0, stderr: "" });

  writeFiles(folder, { "a.out": "other\n" });
  tslit(folder, ["--shard=2/2", "-o", "2.json", "."]);
  expect(merge(folder, "1.json", "2.json")).toMatchObject(refusal("before the tests were edited"));
});

test("an unknown option is named once", () => {
  expect(merge(project(), "--fail-flakey", "a", "a.json").stderr).toMatch(/: fail-flakey \(see/);
});

test("a rerun does not make a success of a run whose tear-down failed", () => {
  const setup = 'setup: () => () => { throw new Error("no"); }';
  const folder = project({ "lit.cfg.ts": config(setup), "a.test": "RUN: true\n" });
  expect(tslit(folder, ["-o", "run.json", "."]).status).toBe(2);
  const stderr = expect.stringContaining("an error outside its tests");
  expect(tslit(folder, ["--rerun", "run.json"])).toMatchObject({ status: 2, stderr });
});
