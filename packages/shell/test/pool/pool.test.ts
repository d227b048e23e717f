import fs from "node:fs";
import { project } from "../../../e2e/support/project.ts";
import { killAllNow, runScript, shutDownPool } from "../../src/index.ts";
import { isRunning, script, until } from "../../support/scripts.ts";

afterAll(shutDownPool);

const BACKGROUND = "sh -c 'sleep 600 >/dev/null 2>&1 & echo $! > pid'";
const pidIn = (cwd) => Number(fs.readFileSync(`${cwd}/pid`, "utf8"));

async function stopOnceStarted(lines, cwd, stop) {
  const controller = new AbortController();
  const running = runScript(script([BACKGROUND, "echo > started", ...lines], { cwd }), controller.signal);
  await until(() => fs.existsSync(`${cwd}/started`));
  await new Promise((resolve) => setTimeout(resolve, 100));
  (stop ?? (() => controller.abort()))();
  const result = await running;
  await until(() => !isRunning(pidIn(cwd)));
  return result;
}

test("tasks run side by side, each with its own folder and umask", async () => {
  const cwd = project();
  const meet = (mask, mine, theirs) =>
    runScript(
      script([`umask ${mask}`, `sh -c 'touch ${mine}; until test -e ${theirs}; do sleep 0.01; done; umask'`], { cwd }),
    );
  const results = await Promise.all([meet("077", "a", "b"), meet("002", "b", "a")]);
  expect(results.map(({ stdout }) => stdout)).toEqual(["0077\n", "0002\n"]);
});

test.each([
  ["a match", `diff -I '(a*)*b' f started`],
  ["an endless copy", "cat /dev/zero > /dev/null"],
  ["a wait for a named pipe", "mkfifo p ; cat < p"],
])("%s can be stopped, the log so far is kept and the next task runs", async (_, line) => {
  const { ending, transcript } = await stopOnceStarted([line], project({ f: "a".repeat(100) }));
  expect(ending).toEqual({ kind: "stopped" });
  expect(transcript).toContain("# executed command: echo\n");
  expect((await runScript(script("true"))).ending).toEqual({ kind: "passed" });
});

test("killAllNow ends running tasks", async () => {
  expect((await stopOnceStarted(["sleep 600"], project(), killAllNow)).ending).toEqual({ kind: "stopped" });
});

test("a task that is stopped already never starts", async () => {
  const made = script("echo > f");
  expect((await runScript(made, AbortSignal.abort())).ending).toEqual({ kind: "stopped" });
  expect(fs.readdirSync(made.cwd)).toEqual([]);
});

test("a worker that dies costs one task, and its processes are killed", async () => {
  // A label that cannot be made into text throws in the worker, after the first line has run.
  const broken = script([BACKGROUND, "true"]);
  broken.lines[1].label = { toString: 0, valueOf: 0 };
  const [died, next] = await Promise.all([runScript(broken), runScript(script("true"))]);
  expect([died.ending.kind, next.ending.kind]).toEqual(["worker-died", "passed"]);
  await until(() => !isRunning(pidIn(broken.cwd)));
});

(process.platform === "linux" ? test : test.skip)("leaks no descriptor and leaves no zombie", async () => {
  const lines = ["seq 3 | sort > f | cat f 2>&1", "not cat none", "echo > g | ./f"];
  const held = async () => {
    await runScript(script(lines));
    const children = fs
      .readdirSync("/proc/self/task")
      .map((task) => fs.readFileSync(`/proc/self/task/${task}/children`));
    const isWatchdog = (pid) => fs.readFileSync(`/proc/${pid}/cmdline`, "utf8").includes("tslit-watchdog");
    const others = (children.join("").match(/\d+/g) ?? []).filter((pid) => !isWatchdog(pid));
    return [fs.readdirSync("/proc/self/fd").length, others.join(" ")];
  };
  await shutDownPool();
  const before = await held();
  for (let run = 0; run < 10; run++) await held();
  const [descriptors, children] = await held();
  expect(descriptors).toBeLessThanOrEqual(before[0]);
  expect(children).toBe("");
});
