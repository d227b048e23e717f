import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { project, readFile } from "../../e2e/support/project.ts";
import { isRunning, until } from "../support/processes.ts";
import { formatSuite, report, run, start, STATEMENTS } from "../support/python-suite.ts";

/** One child stays in the worker's process group. The other leaves it, and has nothing in its environment to know it by. */
const STARTS_CHILDREN = `children = [subprocess.Popen(["/bin/sleep", "3600"], start_new_session=apart, env={}) for apart in (False, True)]
with open("new", "w") as file: print(os.getpid(), *(child.pid for child in children), file=file)
os.rename("new", "pids")`;
// The regex keeps the interpreter's lock, so no Python code could notice anything.
const HANGS = 'import re; re.match("(a+)+$", "a" * 99 + "b")';

const survivors = (folder) => readFile(folder, "pids").trim().split(" ").filter(isRunning);
const suite = (files, more) => project(formatSuite(STATEMENTS, files, more));

test.each([
  ["raises", "1 / 0", /a\.test", line 4[^]*ZeroDivisionError/],
  ["calls sys.exit", "sys.exit(0)", /a\.test", line 4[^]*SystemExit: 0/],
  ["calls lit_config.fatal", "lit_config.fatal('no device')", /a\.test:4: no device/],
  ["calls os._exit", "print('last words'); os._exit(0)", /last words[^]*a\.test", line 4[^]*exited with status 0/],
  ["crashes", "os.kill(os.getpid(), 11)", /a\.test", line 4[^]*ended by SIGSEGV/],
  ["kills its group", "os.killpg(0, 9)", /ended by SIGKILL/],
  ["returns no result", "result = PASS", /must return a lit\.Test\.Result or a pair/],
])("a format that %s costs one test, and leaves no process", (_, fault, output) => {
  const folder = suite({ "a.test": `${STARTS_CHILDREN}\n${fault}`, "b.test": "" });
  const { codes, outputs, status } = report(folder, ["-j1"]);
  expect(codes).toEqual({ "a.test": "UNRESOLVED", "b.test": "PASS" });
  expect(outputs["a.test"]).toMatch(output);
  expect(outputs["a.test"]).not.toContain("<tslit_");
  expect({ status, survivors: survivors(folder) }).toEqual({ status: 1, survivors: [] });
});

test("a format that hangs times out, with where it was and what it had printed", () => {
  const files = {
    "a/lit.local.cfg": "config.maxIndividualTestTime = 2",
    "a/a.test": `${STARTS_CHILDREN}\nprint("so far"); ${HANGS}`,
    "b.test": "",
  };
  const folder = suite(files);
  const { codes, outputs } = report(folder, ["-j1"]);
  expect(codes).toEqual({ "a/a.test": "TIMEOUT", "b.test": "PASS" });
  expect(outputs["a/a.test"]).toMatch(/so far[^]*a\.test", line 4/);
  expect(outputs["a/a.test"]).not.toContain("<tslit_");
  expect(survivors(folder)).toEqual([]);
});

test("lit's own shell times out with no need of psutil", () => {
  const files = { "a.test": "RUN: sleep 3600\n" };
  const folder = project(formatSuite("class Mine(lit.formats.ShTest): pass", files, "sys.modules['psutil'] = None"));
  const { codes, outputs } = report(folder, ["--timeout=1"]);
  expect(codes).toEqual({ "a.test": "TIMEOUT" });
  expect(outputs["a.test"]).not.toContain("psutil");
});

test("what a format prints goes in its test's output, and its messages are shown", () => {
  const prints = `print('{"type": "closed"}'); os.write(2, b"\\xff raw\\n"); subprocess.call(["cat"]); os.system("echo child")
lit_config.warning("careful")`;
  const { codes, outputs, stdout, stderr } = report(suite({ "a.test": prints, "b.test": "" }), ["-j1"]);
  expect(codes).toEqual({ "a.test": "PASS", "b.test": "PASS" });
  expect(outputs).toEqual({
    "a.test": 'Printed by the format:\n--\n{"type": "closed"}\n\ufffd raw\nchild\n--\n',
    "b.test": "",
  });
  expect(stderr).toMatch(/s :: a\.test: warning: .*a\.test:2: careful/);
  expect(stdout + stderr).not.toContain("child");
});

test.each([
  ["forks a child that returns a result too", 'result = (PASS, "") if os.fork() and os.wait() else (FAIL, "")'],
  ["forks a child that exits", "os.fork() or sys.exit(3)\nassert os.wait()[1] == 3 << 8"],
  ["closes its output", "sys.stdout.close(); os.close(1)"],
  ["loads a config", "lit_config.load_config(test.config, os.devnull)"],
])("a format that %s gets its own verdict, and so does the next test", (_, text) => {
  const { codes } = report(suite({ "a.test": text, "b.test": 'print(1); result = UNSUPPORTED, ""' }), ["-j1"]);
  expect(codes).toEqual({ "a.test": "PASS", "b.test": "UNSUPPORTED" });
});

test("a config that holds what cannot be copied is still the test's own", () => {
  const own = "with test.config.lock: test.config.seen += [1]\nassert test.config.seen == [1]";
  const folder = suite(
    { "a.test": own, "b.test": own },
    "import threading; config.lock = threading.Lock(); config.seen = []",
  );
  expect(report(folder, ["-j1"]).codes).toEqual({ "a.test": "PASS", "b.test": "PASS" });
});

test("what a passing test leaves running ends with the run, and the configs' exit handlers run once", () => {
  const folder = suite({ "a.test": STARTS_CHILDREN }, 'import atexit; atexit.register(os.system, "echo x >>ended")');
  expect(run(folder).status).toBe(0);
  expect(survivors(folder)).toEqual([]);
  expect(readFile(folder, "ended")).toBe("x\n");
});

test("the end of the process that loaded the configs fails the tests that are left", () => {
  const kills = `${STARTS_CHILDREN}\nos.kill(test.config.loader, 9); time.sleep(3600)`;
  const { codes } = report(suite({ "a.test": kills, "b.test": "" }, "config.loader = os.getpid()"), ["-j1"]);
  expect(codes).toEqual({ "a.test": "UNRESOLVED", "b.test": "UNRESOLVED" });
});

test.each(["SIGINT", "SIGTERM", "SIGKILL"])("%s to tslit leaves no worker, nor a child of one", async (signal) => {
  const folder = suite({ "a.test": `${STARTS_CHILDREN}\n${HANGS}` });
  const tslit = start(folder);
  await until(() => fs.existsSync(path.join(folder, "pids")));
  expect(survivors(folder)).toHaveLength(3);
  tslit.kill(signal);
  await once(tslit, "exit");
  await until(() => survivors(folder).length === 0);
});

describe("while it finds tests, a format that", () => {
  const finding = (fault) =>
    project(
      formatSuite(
        `${STATEMENTS}
    def getTestsInDirectory(self, suite, path, lit_config, config):
        if path == ("bad",): ${fault}
        yield from super().getTestsInDirectory(suite, path, lit_config, config)`,
        { "a.test": "", "bad/b.test": "" },
      ),
    );

  test.each(["1 / 0", "sys.exit(0)", "yield 'b.test'"])("does %s costs one test, named after the folder", (fault) => {
    const { codes, outputs } = report(finding(fault), ["--filter=test"]);
    expect(codes).toEqual({ "a.test": "PASS", "bad/.": "UNRESOLVED" });
    expect(outputs["bad/."]).toMatch(/mine\.py", line 9[^]*(ZeroDivisionError|SystemExit)|must yield lit\.Test\.Test/);
  });

  test("hangs costs one test too, if there is a timeout", () => {
    const { codes, outputs } = report(finding("time.sleep(1000)"), ["--timeout=5"]);
    expect(codes).toEqual({ "a.test": "PASS", "bad/.": "UNRESOLVED" });
    expect(outputs["bad/."]).toMatch(/mine\.py", line 9[^]*found no test in 5 seconds/);
  });

  test.each([
    ["lit_config.fatal('no list')", /mine\.py:9: no list/],
    ["os._exit(0)", /Python exited with status 0/],
  ])("does %s ends the run with status 2", (fault, message) => {
    const { status, stderr } = run(finding(fault));
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });
});
