// All back ends must pass the same tests. These go through the pool, so they run the built worker.
import fs from "node:fs";
import { cleanEnvironment, project } from "../../e2e/support/project.ts";
import { runProgram, runScript, shutDownPool } from "../../shell/src/index.ts";
import { openWarmRun } from "../src/index.ts";
import { chooseLauncher, isRunning, script, until, withStatus } from "../../shell/support/scripts.ts";

/** Undefined where there can be none. The tests in e2e/interop/warm fail there. */
const servers = await openWarmRun(process.env).catch(() => undefined);
afterAll(() => servers?.close());
let warm;

async function run(lines, fields, signal) {
  const made = script(lines, { warm, ...fields });
  return withStatus(await runScript(made, signal), made);
}

const program = (argv, fields) => ({ argv, cwd: "/", env: cleanEnvironment(), warm, ...fields });
const pidIn = (cwd) => Number(fs.readFileSync(`${cwd}/pid`, { encoding: "utf8", flag: "a+" }));

describe.each(["posix_spawn", "execa", ...(servers ? ["warm"] : [])])("%s", (launcher) => {
  beforeAll(() => {
    chooseLauncher(launcher);
    const names = ["sh", "cat", "seq", "sort", "head", "yes", "tr", "true", "false", "f", "null"];
    if (launcher === "warm") warm = { run: servers.run, native: servers.native, names, patienceMs: 600_000 };
  });
  afterAll(shutDownPool);

  test("only the warm one launches warm", async () => {
    const { warmLaunches } = await run("sh -c 'exit 0' | sort");
    expect(warmLaunches?.map(({ reason }) => reason)).toEqual(launcher === "warm" ? [undefined, undefined] : undefined);
  });

  test.each([
    ["sh -c 'exit 3'", 3, ""],
    ["sh -c 'kill -PIPE $$'", -13, ""],
    ["not sh -c 'kill $$'", 1, ""],
    ["! sh -c 'kill $$'", 0, ""],
    ["not --crash sh -c 'kill $$' 2>&1", 0, "error: Terminated\n"],
    ["not --crash false", 1, ""],
    ["sh -c 'echo 1; echo 2 >/dev/stderr; echo 3 >/dev/stdout' 2>&1 | sh -c 'cat /dev/stdin'", 0, "1\n2\n3\n"],
    ["sh -c 'cat; test ! -t 0'", 0, ""],
    ["seq 200000 | cat | sort -r | cat | count 200000", 0, ""],
    ["seq 200000 | head -n 1", 0, "1\n"],
    ["yes | head -n 1", -13, "y\n"],
    ["echo a | cat -n | tr -d ' \t'", 0, "1a\n"],
    ["mkfifo p ; sh -c 'echo a > p' | cat p", 0, "a\n"],
    ["umask 077 ; ulimit -n 50 ; sh -c 'umask; ulimit -n'", 0, "0077\n50\n"],
    ["echo > f ; ./f", 127, ""],
    ["touch f ; chmod +x f ; ./f", 127, ""],
    ["echo true > f ; chmod +x f ; not ./f", 127, ""],
    ["touch e ; echo '#!./e' > f ; chmod +x e f ; ./f", 127, ""],
    ["touch f ; chmod +x f ; umask 077 ; ./f", 127, ""],
    ["env DYLD_A='a b' sh -c 'echo $DYLD_A' ; umask 077 ; env DYLD_A='a b' printenv DYLD_A", 0, "a b\na b\n"],
    ["touch f ; chmod +x f ; sh -c 'not --crash ./f || not ./f'", 2, ""],
    ["cd none ; true", 1, ""],
    [[["printf %s ", { literal: "a\0b" }]], 127, ""],
  ])("%j gives %d", async (lines, status, stdout) => {
    expect(await run(lines)).toMatchObject({ status, stdout });
  });

  (process.platform === "linux" ? test : test.skip).each([
    ["sh -c 'kill -40 $$'", -40],
    ["sh -c 'kill -40 $$' | true | true", -40],
    ["sh -c 'exit 168'", 168],
    [`sh -c 'not sh -c "kill -40 \\$\\$"'`, 1],
    ["not --crash sh -c 'kill -40 $$'", 0],
  ])("a real-time signal is a crash: %j gives %d", async (line, status) => {
    expect((await run(line)).status).toBe(status);
  });

  test("a program that the test has just made is found ahead of the one found before", async () => {
    const cwd = project({ new: "#!/bin/sh\necho new\n", "bin/.keep": "" });
    const env = { PATH: `${cwd}/bin:${process.env.PATH}` };
    expect((await run(["seq 1", "cp new bin/seq", "seq 1"], { cwd, env })).stdout).toBe("1\nnew\n");
  });

  test("a reader gets what a background child writes long after its parent has exited", async () => {
    const { stdout, notes } = await run("sh -c '(sleep 1.2; echo log >&2; echo b) & echo a' | sort");
    expect([stdout, notes]).toEqual(["a\nb\n", []]);
  });

  test("a background child that holds a pipe which nobody reads gets a note and is ended", async () => {
    const { status, stdout, notes, cwd } = await run("sh -c 'echo a; sleep 600 & echo $! > pid' | head -n 1");
    expect([status, stdout, notes]).toEqual([0, "a\n", [expect.stringContaining("background process")]]);
    await until(() => !isRunning(pidIn(cwd)));
  });

  test("a background child with redirected output lives until the script ends", async () => {
    const { status, notes, cwd } = await run([
      "sh -c 'sleep 600 >/dev/null 2>&1 & echo $! > pid'",
      "sh -c 'kill -0 `cat pid`'",
    ]);
    expect([status, notes]).toEqual([0, []]);
    await until(() => !isRunning(pidIn(cwd)));
  });

  test("stopping sends SIGTERM, then SIGKILL, to grandchildren too, and keeps the output", async () => {
    const stubborn = "#!/bin/sh\ntrap 'echo asked' TERM\necho $$ > pid\nwhile :; do sleep 1; done\n";
    const cwd = project({ stubborn });
    const controller = new AbortController();
    const running = run(["sh -c 'echo before; ./stubborn > log; :'", "echo after"], { cwd }, controller.signal);
    await until(() => pidIn(cwd) > 0);
    controller.abort();
    expect(await running).toMatchObject({ status: "stopped", stdout: "before\n" });
    expect(fs.readFileSync(`${cwd}/log`, "utf8")).toBe("asked\n");
    await until(() => !isRunning(pidIn(cwd)));
  });

  test("a program gets its input, and its output is both streamed and kept within the limit", async () => {
    const stdin = "é".repeat(100_000);
    let streamed = "";
    const result = await runProgram(program(["cat"], { stdin, outputLimitBytes: 8 }), {
      onStdout: (text) => (streamed += text),
    });
    expect(streamed).toBe(stdin);
    expect(result.stdout).toBe("éé\n[... 199992 bytes of output were cut here ...]\néé");
  });

  test.each([
    [["sh", "-c", "exit 2"], { kind: "exited", exitCode: 2 }],
    [["sh", "-c", "kill -9 $$"], { kind: "signalled", signal: "SIGKILL", signalNumber: 9 }],
    [["missing"], { kind: "not-started", message: "'missing': command not found" }],
    [["/dev/null"], { kind: "not-started", message: "cannot run '/dev/null': Permission denied" }],
  ])("the program %j ends as it should", async (argv, ending) => {
    expect((await runProgram(program(argv))).ending).toEqual(ending);
  });

  test("only execa does not measure CPU time", async () => {
    const { usage } = await run("true", { record: { usage: true } });
    expect(typeof usage.cpuSeconds).toBe(launcher === "execa" ? "undefined" : "number");
  });

  test("a command prefix goes before programs and not before built-ins", async () => {
    const files = { wrap: '#!/bin/sh\necho wrapped; exec "$@"\n' };
    expect((await run(["echo a", "seq 1"], { files, commandPrefix: ["./wrap"] })).stdout).toBe("a\nwrapped\n1\n");
  });
});
