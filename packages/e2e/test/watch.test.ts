import fs from "node:fs";
import path from "node:path";
import { config, execute, project, writeFiles } from "../support/project.ts";
import { isAlive, pidIn, start, until } from "../support/running.ts";

/** Starts watching. `after(action)` gives the result lines of the run that the action starts. */
async function watch(folder, args) {
  const run = start(folder, ["--watch", "-j1", ...args]);
  let seen = 0;
  const after = async (action) => {
    action?.();
    await until(
      () => run.output.includes("q quits", seen),
      () => run.output,
    );
    const text = run.output.slice(seen, (seen = run.output.indexOf("q quits", seen) + 1));
    return [...text.matchAll(/^(\w+): s :: (\S+)|^tslit: (error)/gm)].map(
      (match) => match[3] ?? `${match[1]} ${match[2]}`,
    );
  };
  return { run, after, first: await after() };
}

test("a change reruns the tests that it touches, failures first", async () => {
  const folder = project({
    "bin/tool": "#!/bin/sh\n",
    "t/lit.cfg.ts": config('excludes: ["Inputs"]'),
    "t/a.test": "RUN: echo output > %t && echo more > beside-the-test\n",
    "t/tool.test": "RUN: tool\n",
    "t/sub/b.test": "RUN: grep yes %S/Inputs/data\n",
    "t/sub/Inputs/data": "yes",
  });
  const write = (files) => () => writeFiles(folder, files);
  const { run, after, first } = await watch(folder, ["--path=bin", "t"]);
  expect(first).toHaveLength(3);
  expect(await after(write({ "t/a.test": "RUN: true\n" }))).toEqual(["PASS a.test"]);
  expect(await after(write({ "t/new.test": "RUN: true\n" }))).toEqual(["PASS new.test"]);
  expect(await after(write({ "t/sub/Inputs/data": "no" }))).toEqual(["FAIL sub/b.test"]);
  expect(await after(write({ "t/sub/lit.local.cfg.ts": "export default { timeout: 500 };" }))).toEqual([
    "FAIL sub/b.test",
  ]);
  const rebuild = () => {
    fs.rmSync(path.join(folder, "bin"), { recursive: true });
    writeFiles(folder, { "bin/tool": "#!/bin/sh\n# new\n" });
  };
  expect(await after(rebuild)).toEqual(["PASS tool.test"]);
  expect(await after(write({ "t/lit.cfg.ts": "broken(" }))).toEqual(["error"]);
  const all = await after(write({ "t/lit.cfg.ts": config() }));
  expect([all[0], all.length]).toEqual(["FAIL sub/b.test", 4]);
  expect(await after(() => run.child.stdin.write("f"))).toEqual(["FAIL sub/b.test"]);
  expect(await after(() => run.child.stdin.write("a"))).toHaveLength(4);
  run.child.stdin.write("q");
  expect(await run.ended).toBe(1);
});

test("a change to a file that a RUN line names, or a program that was missing, reruns the test", async () => {
  const folder = project({
    "script.sh": "echo one",
    "t/lit.cfg.ts": config(),
    "t/script.test": "RUN: sh %S/../script.sh | diff %s.expected - > %S/written\n",
    "t/script.test.expected": "one\n",
    "t/late.test": "RUN: late\n",
  });
  const write = (files) => () => writeFiles(folder, files);
  const { run, after } = await watch(folder, ["--path=bin", "--order=lexical", "t"]);
  expect(await after(write({ "t/script.test.expected": "two\n" }))).toEqual(["FAIL script.test"]);
  expect(await after(write({ "script.sh": "echo two " }))).toEqual(["PASS script.test"]);
  expect(await after(write({ "bin/late": "#!/bin/sh\n" }))).toEqual(["PASS late.test", "PASS script.test"]);
  run.child.stdin.write("q");
  expect(await run.ended).toBe(0);
});

test("a change to a file that a script imports reruns the tests, and a report does not", async () => {
  const folder = project({
    "lib/answer.sh": "true",
    "tool.sh": '. "$(dirname "$0")/lib/answer.sh"',
    "t/lit.cfg.ts": config(),
    "t/a.test": "RUN: sh %S/../tool.sh\n",
  });
  const { run, after } = await watch(folder, ["-o", "results.json", "t"]);
  expect(await after(() => writeFiles(folder, { "lib/answer.sh": "false" }))).toEqual(["FAIL a.test"]);
  run.child.stdin.write("q");
  expect(await run.ended).toBe(1);
});

test("a change to a library that the tool links reruns its test, wherever that library is", async () => {
  if (process.platform !== "linux") return;
  const libraries = project({ "good.c": "int f(void) { return 0; }", "bad.c": "int f(void) { return 1; }" });
  const folder = project({
    "main.c": "int f(void); int main(void) { return f(); }",
    "t/lit.cfg.ts": config(),
    "t/a.test": "RUN: %S/../tool\n",
  });
  const build = (source) => execute(libraries, ["cc", "-shared", "-fPIC", source, "-o", "libf.so"]);
  build("good.c");
  execute(folder, ["cc", "main.c", "-o", "tool", `-L${libraries}`, "-lf", `-Wl,-rpath,${libraries}`]);
  const { run, after, first } = await watch(folder, ["t"]);
  expect([first, await after(() => build("bad.c"))]).toEqual([["PASS a.test"], ["FAIL a.test"]]);
  run.child.stdin.write("q");
  expect(await run.ended).toBe(1);
});

test("deleting the failing test is told, and leaves none failing", async () => {
  const folder = project({ "lit.cfg.ts": config(), "a.test": "RUN: :\n", "b.test": "RUN: false\n" });
  const { run, after } = await watch(folder, ["."]);
  expect(await after(() => fs.rmSync(path.join(folder, "b.test")))).toEqual([]);
  expect(run.output).toContain("None failing");
  run.child.stdin.write("q");
  expect(await run.ended).toBe(0);
});

test("a test that writes to its own Inputs does not run for ever", async () => {
  const folder = project({
    "lit.cfg.ts": config(),
    "b.test": "RUN: true\n",
    "sub/a.test": "RUN: date +%%N > Inputs/now\n",
    "sub/Inputs/now": "",
  });
  const { run, after } = await watch(folder, ["."]);
  expect([await after(), await after()]).toEqual([["PASS sub/a.test"], []]);
  expect(run.output).toContain("now changes during each run, so the results may be out of date");
  expect(await after(() => writeFiles(folder, { "b.test": "RUN: :\n" }))).toEqual(["PASS b.test"]);
  run.child.kill("SIGINT");
  expect(await run.ended).toBe(130);
});

test("a program that is rebuilt during the first run that uses it reruns its test", async () => {
  const folder = project({
    "bin/tool": "#!/bin/sh\n",
    "next/tool": "#!/bin/sh\nexit 1\n",
    "t/lit.cfg.ts": config(),
    "t/a.test": "RUN: tool\n",
    "t/build.test": "RUN: sh -c 'sleep 0.05; cd .. && mv next/tool bin'\n",
  });
  const { run, after, first } = await watch(folder, ["--path=bin", "--order=lexical", "t"]);
  expect([first, await after()]).toEqual([
    ["PASS a.test", "PASS build.test"],
    ["FAIL a.test", "FAIL build.test"],
  ]);
  run.child.stdin.write("q");
  expect(await run.ended).toBe(1);
});

test("a signal does not wait for a GoogleTest program that is listing its cases", async () => {
  const folder = project({
    "lit.cfg.ts": config('testFormat: "GoogleTest", suffixes: ["Tests"], timeout: 1000'),
    SlowTests: "#!/bin/sh\necho $$ > pid\nexec sleep 1000\n",
  });
  const run = start(folder, ["--watch", "."]);
  const pid = await pidIn(path.join(folder, "pid"));
  run.child.kill("SIGTERM");
  await until(() => !isAlive(pid));
  expect(await run.ended).toBe(143);
});
