import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { execute, project, readFile } from "../../e2e/support/project.ts";
import { until } from "../support/processes.ts";
import { formatSuite, pythonConfig, run, start, STATEMENTS } from "../support/python-suite.ts";

const STARTS_A_SERVER = `import subprocess
server = subprocess.Popen(["sleep", "3600"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
with open("group", "w") as file: file.write(str(os.getpgrp()))`;

function liveProcessesIn(group) {
  const rows = execute(".", ["ps", "-A", "-o", "pgid=,stat="]).stdout.split("\n");
  return rows.map((row) => row.trim().split(/\s+/)).filter(([id, state]) => id === group && !state.startsWith("Z"));
}

const allEnd = (folder) => until(() => liveProcessesIn(readFile(folder, "group")).length === 0);

describe.each([
  // The regex keeps the interpreter's lock, so no Python code could notice anything.
  ["a config is stuck", 'open("waiting", "w").close(); import re; re.match("(a+)+$", "a" * 99 + "b")'],
  ["a test runs", ""],
])("while %s", (_, more) => {
  test.each(["SIGINT", "SIGTERM", "SIGKILL"])("%s leaves nothing of Python's running", async (signal) => {
    const folder = project({
      "lit.cfg.py": pythonConfig(`${STARTS_A_SERVER}\n${more}`),
      "a.test": "RUN: sh -c 'touch waiting; while test -e waiting; do sleep 0.1; done'\n",
    });
    const tslit = start(folder);
    await until(() => fs.existsSync(path.join(folder, "waiting")));
    const group = readFile(folder, "group");
    // Python, the server, and the two shells of the watchdog.
    expect(liveProcessesIn(group)).toHaveLength(4);
    tslit.kill(signal);
    await once(tslit, "exit");
    await allEnd(folder);
  });
});

describe("a config's exit handlers", () => {
  const handled = (handler) => `${STARTS_A_SERVER}\nimport atexit, time\natexit.register(lambda: ${handler})`;
  /** With no pipe to wait for, as in a shell script. */
  const statusOf = (folder, args = []) => run(folder, args, { stdio: "ignore" }).status;

  test("run after the tests and before tslit exits, and then what the config started is ended", async () => {
    const folder = project({
      "lit.cfg.py": pythonConfig(handled('time.sleep(0.5) or os.rename("ran", "cleaned")')),
      "a.test": "RUN: touch ran\n",
    });
    expect(statusOf(folder)).toBe(0);
    expect(fs.existsSync(path.join(folder, "cleaned"))).toBe(true);
    await allEnd(folder);
  });

  test("run once, however soon tslit is done after Python's last answer", () => {
    const folder = project(formatSuite(STATEMENTS, { "a.test": "" }, handled('os.system("echo x >>ended")')));
    for (let runs = 1; runs <= 10; runs++) {
      expect(statusOf(folder, runs % 2 ? ["--show-tests"] : [])).toBe(0);
      expect(readFile(folder, "ended")).toBe("x\n".repeat(runs));
    }
  });

  test("can print", () => {
    const folder = project({ "lit.cfg.py": pythonConfig(handled('print("goodbye", end="")')), "a.test": "RUN: true" });
    expect(run(folder).stderr).toMatch(/goodbye$/);
  });

  test("do not end the run when a child that the config forked runs them", () => {
    const forks = "import atexit; os.fork() or (atexit._run_exitfuncs(), os._exit(0)); os.wait()";
    expect(statusOf(project({ "lit.cfg.py": pythonConfig(forks), "a.test": "RUN: true" }))).toBe(0);
  });

  test("are cut short if they never return", async () => {
    const folder = project({ "lit.cfg.py": pythonConfig(handled("time.sleep(3600)")), "a.test": "RUN: true" });
    expect(statusOf(folder)).toBe(0);
    await allEnd(folder);
  });

  test("do not keep tslit waiting even if they have ended the watchdog", () => {
    const endsItsGroup = "(signal.signal(15, signal.SIG_IGN), os.killpg(0, 15), time.sleep(3600))";
    const folder = project({
      "lit.cfg.py": pythonConfig(`import signal\n${handled(endsItsGroup)}`),
      "a.test": "RUN: true",
    });
    expect(statusOf(folder)).toBe(0);
    process.kill(-readFile(folder, "group"), "SIGKILL");
  });
});

test("the files that a format's module holds are closed at the end", async () => {
  const holds = `import tempfile
mine.held = tempfile.NamedTemporaryFile(prefix="held", dir="."), open("log", "w"); mine.held[1].write("x")`;
  const folder = project(formatSuite(STATEMENTS, { "a.test": "" }, `${STARTS_A_SERVER}\n${holds}`));
  expect(run(folder).status).toBe(0);
  await allEnd(folder);
  expect(readFile(folder, "log")).toBe("x");
  expect(fs.readdirSync(folder).filter((name) => name.startsWith("held"))).toEqual([]);
});

test("a Python format's programs can be hung up on", () => {
  const text = 'assert subprocess.call("kill -HUP $$", shell=True) == -1';
  expect(run(project(formatSuite(STATEMENTS, { "a.test": text }))).status).toBe(0);
});
