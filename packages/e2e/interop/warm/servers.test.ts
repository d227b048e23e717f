// Servers are few, small, and gone when the run is.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { until } from "../../../shell/support/scripts.ts";
import { bin, cleanEnvironment, execute, readFile, ROOT, writeFiles } from "../../support/project.ts";
import { ARGUMENTS, processesOf, run, suite } from "../../support/warm.ts";

const HANGS = `static void on_term(int number) { close(creat("asked", 0666)); }
int main(void) { signal(SIGTERM, on_term); if (fork() == 0) close(creat("started", 0666)); for (;;) pause(); }`;
const HANGS_EARLY = "__attribute__((constructor)) void before(void) { for (;;) sleep(1000); } int main(void) {}";
/** It needs a server for each number of arguments. */
const COUNTS = "int count; __attribute__((constructor)) void before(int argc) { count = argc; } int main(void) {}";
const COUNT_SERVERS = "sh -c 'ls -l /proc/[0-9]*/exe 2>/dev/null | grep -c %S/bin/tool > servers'";

test.each([
  ["in main", HANGS, { tool: 1 }],
  ["before main", HANGS_EARLY, {}],
])("a program that hangs %s times out, and nothing of it is left", (_where, source, warm) => {
  const folder = suite({ tool: source }, { "a.test": "RUN: tool\n" });
  const result = run(folder, ["--warm=tool", "--timeout=3"]);
  expect(result.codes).toEqual({ "a.test": "TIMEOUT" });
  // On a busy machine the launch may not have waited for its server.
  expect([warm, {}]).toContainEqual(result.warm);
  expect(processesOf(`${folder}/bin/tool`)).toEqual([]);
});

describe.each(["SIGINT", "SIGTERM", "SIGKILL"])("after %s", (signal) => {
  test.each([
    ["a server and its forks", HANGS, (folder) => fs.existsSync(`${folder}/started`)],
    ["a server that is starting", HANGS_EARLY, (folder) => processesOf(`${folder}/bin/tool`).length > 0],
  ])("%s are gone", async (_what, source, hasStarted) => {
    const folder = suite({ tool: source }, { "a.test": "RUN: tool\n" });
    const args = [bin("tslit"), ...ARGUMENTS, "--warm=tool", "."];
    const child = spawn(process.execPath, args, { cwd: folder, env: cleanEnvironment(), stdio: "ignore" });
    await until(() => hasStarted(folder));
    child.kill(signal);
    await once(child, "close");
    await until(() => processesOf(`${folder}/bin/tool`).length === 0);
    expect(fs.existsSync(`${folder}/asked`)).toBe(source === HANGS && signal !== "SIGKILL");
  });
});

test("run() leaves its caller no child, dead or alive, and no descriptor more", () => {
  const folder = suite({ tool: "int main(void) {}" }, { "a.test": "RUN: tool\nRUN: tool again\n" });
  writeFiles(folder, {
    "caller.cjs": `const fs = require("fs");
      const children = () => fs.readdirSync("/proc/self/task").flatMap((task) => fs.readFileSync("/proc/self/task/" + task + "/children", "utf8").match(/\\d+/g) ?? []);
      const holdings = () => [children().length, fs.readdirSync("/proc/self/fd").length];
      const run = (warm) => require(${JSON.stringify(ROOT)}).run({ paths: ["."], path: ["bin"], workers: 1, warm });
      run(["other"]).then(async () => console.log(JSON.stringify([holdings(), (await run(["tool"])).warm, holdings()])));`,
  });
  const [before, warm, after] = JSON.parse(execute(folder, [process.execPath, "caller.cjs"]).stdout);
  expect(warm).toEqual([{ program: "tool", warm: 2, cold: [] }]);
  expect(after).toEqual(before);
});

(process.arch === "x64" ? test : test.skip)("one server takes any number of arguments", () => {
  const counts = [0, 7, 1, 300, 2];
  const script = counts.map((count) => `RUN: tool${" x".repeat(count)} | grep -x ${count}\n`).join("");
  const source = 'int main(int argc, char **argv) { printf("%d", argv[argc] ? -1 : argc - 1); }';
  const folder = suite({ tool: source }, { "a.test": `${script}RUN: ${COUNT_SERVERS}\n` });
  expect(run(folder, ["--warm=tool"])).toMatchObject({ status: 0, warm: { tool: counts.length }, stderr: "" });
  expect(readFile(folder, "servers")).toBe("1\n");
});

test("all workers together keep at most 48 servers", () => {
  const tests = Array.from({ length: 60 }, (_, count) => [`${count}.test`, `RUN: tool${" x".repeat(count)}\n`]);
  const folder = suite({ tool: COUNTS }, Object.fromEntries(tests));
  expect(run(folder, ["--warm=tool", "-j4"])).toMatchObject({
    status: 0,
    warm: { tool: 48 },
    reasons: { tool: "there were too many servers" },
  });
});

test("a server that has long been idle gives way", () => {
  const counts = [...Array(48).keys(), ...Array(256).fill(0), 50];
  const script = `${counts.map((count) => `RUN: tool${" x".repeat(count)}\n`).join("")}RUN: ${COUNT_SERVERS}\n`;
  const folder = suite({ tool: COUNTS }, { "a.test": script });
  expect(run(folder, ["--warm=tool"])).toMatchObject({ status: 0, warm: { tool: counts.length } });
  expect(readFile(folder, "servers")).toBe("48\n");
});

test("servers together hold at most 1 GiB", () => {
  const source = `char *memory; int main(void) {}
    __attribute__((constructor)) void before(int argc) { memset(memory = malloc(520 << 20), argc, 520 << 20); }`;
  const folder = suite({ tool: source }, { "a.test": `RUN: tool\nRUN: tool again\nRUN: ${COUNT_SERVERS} || true\n` });
  expect(run(folder, ["--warm=tool"]).reasons.tool).toBe("its server needs too much memory");
  expect(Number(readFile(folder, "servers"))).toBeLessThan(2);
});

test("a server that somebody kills is replaced", () => {
  const kill = "for p in /proc/[0-9]*; do [ $p/exe -ef bin/tool ] && kill -9 ${p#/proc/}; done; :";
  const folder = suite({ tool: "int main(void) {}" }, { "a.test": "RUN: tool\nRUN: sh kill\nRUN: tool\n", kill });
  expect(run(folder, ["--warm=tool"])).toMatchObject({ status: 0, warm: { tool: 2 }, stderr: "" });
});
