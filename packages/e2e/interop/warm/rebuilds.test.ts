// A server never stands in for a program or a library that has changed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { until } from "../../../shell/support/scripts.ts";
import { bin, cleanEnvironment, writeFiles } from "../../support/project.ts";
import { ARGUMENTS, compile, processesOf, run, suite } from "../../support/warm.ts";

const prints = (text) => `int main(void) { puts("${text}"); }`;
const lines = (...commands) => commands.map((command) => `RUN: ${command}\n`).join("");

test("a program is replaced during the run", () => {
  const script = lines("tool | grep old", "mv bin/new bin/tool", "tool | grep new", "tool | grep new");
  const folder = suite({ tool: prints("old"), new: prints("new") }, { "a.test": script });
  expect(run(folder, ["--warm=tool"])).toMatchObject({ status: 0, warm: { tool: 3 }, stderr: "" });
});

test("a link to the program is pointed elsewhere", () => {
  const script = lines("ln -sf old bin/tool", "tool | grep old", "ln -sf new bin/tool", "tool | grep new");
  const folder = suite({ old: prints("old"), new: prints("new") }, { "a.test": script });
  expect(run(folder, ["--warm=tool"])).toMatchObject({ status: 0, warm: { tool: 2 }, stderr: "" });
});

test.each(["cp bin/new bin/tool", "cat bin/new > bin/tool", "sh -c 'cp bin/new bin/tool; :'"])(
  "a program is written over by %s, which its server would forbid",
  (command) => {
    const files = { "a.test": lines("tool | grep old"), "b.test": lines(command), "c.test": lines("tool | grep new") };
    const { status, stderr } = run(suite({ tool: prints("old"), new: prints("new") }, files), ["--warm=tool"]);
    expect(status).toBe(0);
    expect(stderr).not.toContain("warning");
  },
);

test("a write into a program succeeds as it would cold, even where its failure would be hidden", () => {
  const writes = [
    "cp bin/new bin/t0 2>/dev/null || true",
    "sh -c 'cat bin/new > bin/t1; :' 2>/dev/null",
    "sh copy.sh",
    "./script",
    "cp other/t4 bin 2>/dev/null || true",
  ];
  const names = writes.map((_, index) => `t${index}`);
  const folder = suite(
    { new: prints("new"), t0: prints("old") },
    {
      ...Object.fromEntries(
        writes.map((write, n) => [`${n}.test`, lines(`t${n} | grep old`, write, `t${n} | grep new`)]),
      ),
      "copy.sh": "cp bin/new bin/t2 2>/dev/null || true\n",
      script: "#!/bin/sh\ncp bin/new bin/t3 2>/dev/null || true\n",
    },
  );
  for (const name of names.slice(1)) fs.copyFileSync(`${folder}/bin/t0`, `${folder}/bin/${name}`);
  fs.cpSync(`${folder}/bin/new`, `${folder}/other/t4`);
  const warm = Object.fromEntries(names.map((name) => [name, 2]));
  expect(run(folder, [`--warm=${names}`])).toMatchObject({ status: 0, warm, stderr: "" });
});

test.each([
  ["written over", "cp new.so second/libword.so"],
  ["replaced", "mv new.so second/libword.so"],
  ["hidden by one earlier on the search path", "mkdir first && cp new.so first/libword.so"],
  ["hidden by LD_LIBRARY_PATH", "mkdir third && cp new.so third/libword.so && export LD_LIBRARY_PATH=%S/third"],
])("a library is %s", (_what, command) => {
  const folder = suite({}, { "a.test": lines("tool | grep old", command, "tool | grep new") });
  compile(folder, "second/libword.so", 'char *word(void) { return "old"; }', "-shared", "-fPIC");
  compile(folder, "new.so", 'char *word(void) { return "new"; }', "-shared", "-fPIC");
  const flags = ["-Lsecond", "-lword", `-Wl,--enable-new-dtags,-rpath,${folder}/first:${folder}/second`];
  compile(folder, "bin/tool", "char *word(void); int main(void) { puts(word()); }", ...flags);
  expect(run(folder, ["--warm=tool"])).toMatchObject({ status: 0, warm: { tool: 2 }, stderr: "" });
});

test("a file that a constructor read is changed", () => {
  const source = `char text[4]; int main(void) { puts(text); }
    __attribute__((constructor)) void load(void) { int fd = open(getenv("DATA"), 0); read(fd, text, 3); close(fd); }`;
  const script = lines(
    "export DATA=%t",
    ...["one", "two", "six"].map((word) => `echo ${word} > %t && tool | grep ${word}`),
  );
  const folder = suite({ tool: source }, { "a.test": script });
  expect(run(folder, ["--warm=tool"])).toMatchObject({ status: 0, warm: { tool: 3 }, stderr: "" });
});

test("under --watch no server is left between runs, and the next run has the new program", async () => {
  const folder = suite({ tool: prints("old") }, { "a.test": lines("tool") });
  const args = [bin("tslit"), ...ARGUMENTS, "-a", "--watch", "--warm=tool", "."];
  const child = spawn(process.execPath, args, { cwd: folder, env: cleanEnvironment() });
  let stdout = "";
  child.stdout.on("data", (text) => (stdout += text));
  try {
    await until(() => /\| old[^]*Ran warm: tool 1 time/.test(stdout));
    expect(processesOf(`${folder}/bin/tool`)).toEqual([]);
    compile(folder, "bin/tool", prints("new"));
    writeFiles(folder, { "a.test": lines("tool again") });
    await until(() => /\| new[^]*Ran warm: tool 1 time/.test(stdout));
  } finally {
    child.kill("SIGTERM");
    await once(child, "close");
  }
});
