import fs from "node:fs";
import { runScript, shutDownPool } from "../../src/index.ts";
import { chooseLauncher, isRunning, script, until, withStatus } from "../../support/scripts.ts";

const FILES = {
  // Says that it is ready, and exits with its argument on SIGTERM.
  serve: `#!/bin/sh\ntrap 'echo bye; exit $1' TERM\necho ready $$\nwhile :; do sleep 0.02; done\n`,
  stubborn: `#!/bin/sh\ntrap '' TERM\necho ready $$\nexec sleep 600\n`,
  "listen.cjs": `const server = require("net").createServer((client) => client.on("error", () => {}).end());
server.listen(0, "127.0.0.1", () => console.log("port " + server.address().port));`,
  check: "CHECK: b\n",
};

async function run(lines, fields, signal) {
  const made = script(lines, { files: FILES, expandVariables: true, ...fields });
  return withStatus(await runScript(made, signal), made);
}
const pidIn = (cwd) => Number(fs.readFileSync(`${cwd}/log`, "utf8").split(/\s/)[1]);

describe.each(["posix", "execa"])("under the %s launcher", (launcher) => {
  beforeAll(() => chooseLauncher(launcher));
  afterAll(shutDownPool);

  test("a test starts a server, waits for it, signals it, and checks its output and status", async () => {
    const lines = ["./serve 7 > log &", "wait-for log ready", "kill $!", "not --status=7 wait $!", "cat log ; echo $!"];
    const { status, stdout, cwd } = await run(lines);
    expect([status, stdout]).toEqual([0, `ready ${pidIn(cwd)}\nbye\n${pidIn(cwd)}\n`]);
  });

  test.each([
    [["true & true &", "wait"], 0],
    [["sh -c 'exit 3' & true &", "wait"], 3],
    [["false & true &", "wait $!", "not wait %1", "wait"], 0],
    [["sleep 600 &", "kill -INT %1", "wait $!"], 130],
    [["cd . && sleep 600 || touch never &", "kill -s KILL $!", "not --status=137 wait", "not test -e never"], 0],
    [["sh -c 'kill -SEGV $$' &", "not wait"], 1],
    [["wait-for go && echo a > done &", "touch go", "wait", "test -e done"], 0],
    [["mkfifo f", "seq 3 > f &", "count 3 < f", "wait"], 0],
    [["mkfifo f g", "cat f & cat < g &", "kill %1", "not --status=143 wait %1"], 0],
    [["mkfifo f", "seq 3 > f &"], 0],
    [["mkdir d", "cd d && A=1 &", "wait", "test -e check"], 0],
    [["true &", "wait", "not kill $!"], 0],
    [["wait &", "wait"], 0],
    [["not missing &", ":"], 127],
    [["true && missing &", "not wait"], 127],
    [["true &", "not wait 1"], 127],
    [["true &", "not kill -0 0"], 127],
    [["true &", "not kill -NONE $!"], 127],
    ["not wait-for --timeout=0.05 check absent", 0],
    ["not wait-for --port=0", 127],
  ])("%j gives %d", async (lines, status) => {
    expect((await run(lines)).status).toBe(status);
  });

  test("jobs end with the test, even one that ignores SIGTERM", async () => {
    const { status, cwd, transcript } = await run(["./stubborn > log &", "wait-for log ready", "false"]);
    expect([status, isRunning(pidIn(cwd))]).toEqual([1, false]);
    expect(transcript).toMatch(/# background job 1, from line 1\n[^]*\| ready[^]*was ended\n$/);
  });
});

describe("jobs", () => {
  beforeAll(() => chooseLauncher("posix"));
  afterAll(shutDownPool);

  test("end when the script is stopped", async () => {
    const stop = new AbortController();
    const made = script(["./serve 0 > log &", "wait-for never"], { files: FILES });
    const running = runScript(made, stop.signal);
    await until(() => fs.existsSync(`${made.cwd}/log`) && pidIn(made.cwd) > 0);
    stop.abort();
    expect((await running).ending.kind).toBe("stopped");
    await until(() => !isRunning(pidIn(made.cwd)));
  });

  test("can be named by $! where variables are not expanded", async () => {
    const lines = ["./serve 0 > log &", "wait-for -s log", "kill $!", "wait $!"];
    expect((await run(lines, { expandVariables: false })).status).toBe(0);
  });

  test("can be awaited by their port", async () => {
    const node = { literal: process.execPath };
    const lines = [[node, " listen.cjs > log &"], "wait-for log port", "read _ PORT < log", "wait-for --port=$PORT"];
    expect((await run(lines)).status).toBe(0);
  });

  test("are named by the wait that they fail", async () => {
    expect((await run(["sh -c 'exit 3' &", "wait"])).ending).toMatchObject({
      line: 2,
      failure: { message: expect.stringContaining("job from line 1 (sh -c 'exit 3') exited with status 3") },
    });
    expect((await run(["echo a | FileCheck check &", "wait"])).ending.failure.cause).toMatchObject({
      line: 1,
      kind: "mismatch",
    });
  });

  test("end the wait for a server when they fail", async () => {
    const { ending } = await run(["false &", "wait-for --timeout=600 log ready"]);
    expect(ending.failure.message).toMatch(/waited for 'ready' in log, but the background job .* exited with status 1/);
  });

  test("a check that the end of the test cuts short fails it", async () => {
    const { ending } = await run(["sleep 600 | FileCheck check &", "echo b | FileCheck check &", "wait $!"]);
    expect(ending.failure).toMatchObject({ line: 1, message: expect.stringMatching(/^FileCheck was still running/) });
  });

  test("a later job's failure does not hide a crash from `not wait`", async () => {
    const { ending } = await run(["sh -c 'kill -SEGV $$' &", "false &", "not wait"]);
    expect(ending).toMatchObject({ kind: "failed", line: 3, failure: { cause: { kind: "signal" } } });
  });

  test("leave a user's own wait-for alone in a script that has none", async () => {
    const made = script("wait-for x", { files: { "wait-for": "#!/bin/sh\necho mine\n" } });
    expect((await runScript({ ...made, env: { PATH: made.cwd } })).stdout).toBe("mine\n");
  });
});
