import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { bin, cleanEnvironment, execute, project, readFile } from "../../e2e/support/project.ts";
import { until } from "../support/processes.ts";
import { formatSuite, pythonConfig, run, STATEMENTS, SYSTEM_PATH } from "../support/python-suite.ts";

const STARTS_A_SERVER = `import subprocess
server = subprocess.Popen(["sleep", "3600"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
with open("group", "w") as file: file.write(str(os.getpgrp()))`;

function liveProcessesIn(group) {
  const rows = execute(".", ["ps", "-A", "-o", "pgid=,stat="]).stdout.split("\n");
  return rows.map((row) => row.trim().split(/\s+/)).filter(([id, state]) => id === group && !state.startsWith("Z"));
}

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
    const options = { cwd: folder, env: cleanEnvironment({ PATH: SYSTEM_PATH }), stdio: "ignore" };
    const tslit = spawn(process.execPath, [bin("tslit"), "."], options);
    await until(() => fs.existsSync(path.join(folder, "waiting")));
    const group = readFile(folder, "group");
    // Python, the server, and the two shells of the guard.
    expect(liveProcessesIn(group)).toHaveLength(4);
    tslit.kill(signal);
    await once(tslit, "exit");
    await until(() => liveProcessesIn(group).length === 0);
  });
});

test("a config's exit handlers run after the tests, and then what it started is ended", async () => {
  const folder = project({
    "lit.cfg.py": pythonConfig(`${STARTS_A_SERVER}\nimport atexit; atexit.register(os.rename, "ran", "cleaned")`),
    "a.test": "RUN: touch ran\n",
  });
  expect(run(folder).status).toBe(0);
  await until(() => liveProcessesIn(readFile(folder, "group")).length === 0);
  expect(fs.existsSync(path.join(folder, "cleaned"))).toBe(true);
});

test("they run too when tslit ends straight after Python's last answer", async () => {
  const notesItsEnd = `${STARTS_A_SERVER}\nimport atexit; atexit.register(os.system, "echo x >>ended")`;
  const folder = project(formatSuite(STATEMENTS, { "a.test": "" }, notesItsEnd));
  for (let runs = 1; runs <= 10; runs++) {
    expect(run(folder, runs % 2 ? ["--show-tests"] : []).status).toBe(0);
    await until(() => liveProcessesIn(readFile(folder, "group")).length === 0);
    expect(readFile(folder, "ended")).toBe("x\n".repeat(runs));
  }
});
