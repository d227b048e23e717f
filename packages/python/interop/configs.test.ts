import fs from "node:fs";
import path from "node:path";
import { lit, project, withReport } from "../../e2e/support/project.ts";
import { LIT_PACKAGES, pythonConfig, report, run } from "../support/python-suite.ts";

const suite = (more, files = {}) => project({ "lit.cfg.py": pythonConfig(more), "a.test": "RUN: true\n", ...files });

describe("gives lit's verdicts for a config that", () => {
  const PASSES = { "a.test": "PASS" };

  test.each([
    [
      "prints, reads stdin and runs programs that do",
      `print('{"type": "done"}', end=""); os.write(1, b"\\xff")
import subprocess; subprocess.call(["cat"])
config.substitutions.append(("%input", "[" + sys.stdin.read() + "]"))`,
      { "a.test": "RUN: test '%input' = '[]'\n" },
      PASSES,
    ],
    [
      "changes directory, os.environ and sys.path",
      `os.chdir("Inputs"); sys.path.insert(0, os.getcwd()); os.environ["MINE"] = "1"
import shared
config.environment = dict(os.environ, VALUE=shared.VALUE)`,
      { "Inputs/shared.py": "VALUE = 'v'", "a.test": "RUN: printenv MINE VALUE\n" },
      PASSES,
    ],
    [
      "uses the modules that lit's main has imported",
      "import unittest; assert unittest.TestCase.assertEqual and lit.cl_arguments.TestOrder and lit.main.create_params",
      {},
      PASSES,
    ],
    ["returns early with sys.exit()", "sys.exit()\nconfig.unsupported = True", {}, PASSES],
    [
      "has lazy values and compiled patterns",
      `import re
sys.path.append(os.path.dirname(__file__))
from lazy import Lazy
config.substitutions += [("%lazy", Lazy()), (re.compile("%CASE", re.I), "late")]`,
      {
        "lazy.py": "class Lazy:\n  def replace(self, *_): return 'late'",
        "a.test": "RUN: test %lazy%case = latelate\n",
      },
      PASSES,
    ],
    [
      "limits, retries and turns off pipefail",
      `config.available_features = ["gpu"]; config.limit_to_features = ["gpu"]
config.test_retry_attempts = 1; config.pipefail = False`,
      { "b.test": "REQUIRES: gpu\nRUN: false | true\n", "c.test": "REQUIRES: gpu\nRUN: rm %t.d || not touch %t.d\n" },
      { "a.test": "UNSUPPORTED", "b.test": "PASS", "c.test": "FLAKYPASS" },
    ],
    [
      "uses ExecutableTest",
      'config.test_format = lit.formats.ExecutableTest(); config.suffixes = [".sh"]',
      { "good.sh": "#!/bin/sh\n", "bad.sh": "#!/bin/sh\nexit 1\n" },
      { "bad.sh": "FAIL", "good.sh": "PASS" },
    ],
    [
      "has an unusable substitution where no test runs",
      "",
      {
        "d/lit.local.cfg": 'config.substitutions.append(("%x", None)); config.unsupported = True',
        "d/b.test": "RUN: %x\n",
      },
      { ...PASSES, "d/b.test": "UNSUPPORTED" },
    ],
    [
      "is edited through lit.llvm by a local config",
      "import lit.llvm; lit.llvm.initialize(lit_config, config)",
      {
        "a.test": "RUN: printenv LATE\n",
        "d/lit.local.cfg": 'from lit.llvm import llvm_config\nllvm_config.with_environment("LATE", "1")',
        "d/b.test": "RUN: printenv LATE\n",
      },
      { ...PASSES, "d/b.test": "FAIL" },
    ],
    [
      "keeps a temporary folder for its tests",
      'import tempfile; config.kept = tempfile.TemporaryDirectory(); config.substitutions.append(("%kept", config.kept.name))',
      { "a.test": "RUN: test -d %kept\n" },
      PASSES,
    ],
  ])("%s", (_, more, files, expected) => {
    expect(withReport(lit, suite(more, files), ["-j1", "."]).codes).toEqual(expected);
    expect(report(suite(more, files)).codes).toEqual(expected);
  });
});

test("a relative root starts from the working directory, as in lit", () => {
  const folder = project({
    "s/lit.cfg": pythonConfig('config.test_exec_root = "out"'),
    "s/a.test": "RUN: touch here\n",
  });
  run(folder, ["s"]);
  expect(fs.existsSync(path.join(folder, "out/here"))).toBe(true);
});

test("modules in the working directory do not shadow Python's", () => {
  expect(report(suite("", { "json.py": "raise SystemExit", "lit.py": "raise SystemExit" })).codes).toEqual({
    "a.test": "PASS",
  });
});

const ACCENTED = pythonConfig('config.substitutions.append(("%word", "caf\u00e9"))');
test.each([
  ["a BOM", `\ufeff${ACCENTED}`],
  ["CRLF and no last newline", ACCENTED.trim().replaceAll("\n", "\r\n")],
  ["UTF-16LE", Buffer.from(`\ufeff${ACCENTED}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${ACCENTED}`, "utf16le").swap16()],
  ["Latin-1", Buffer.from(ACCENTED, "latin1")],
  ["a Latin-1 comment in UTF-8", Buffer.concat([Buffer.from("# caf\u00e9\n", "latin1"), Buffer.from(ACCENTED)])],
])("a config can have %s, in any locale", (_, contents) => {
  const folder = project({
    "d\u00e9j\u00e0 vu/lit.site.cfg.py":
      "print('\u2713'); lit_config.load_config(config, os.path.dirname(__file__) + '/main.py')",
    "d\u00e9j\u00e0 vu/main.py": contents,
    "d\u00e9j\u00e0 vu/a.test": "RUN: test %word = caf\u00e9\n",
  });
  const env = { LC_ALL: "POSIX", PYTHONUTF8: "0", PYTHONCOERCECLOCALE: "0" };
  expect(report(path.join(folder, "d\u00e9j\u00e0 vu"), [], { env }).codes).toEqual({ "a.test": "PASS" });
});

test.each([
  ["config.suffixes.add(1)", /lit\.cfg\.py:5: AttributeError: 'list' object has no attribute 'add'/],
  ["if True\n", /lit\.cfg\.py:5: SyntaxError: /],
  ["import json\njson.loads('')", /lit\.cfg\.py:6: JSONDecodeError: [^]*in .*decoder\.py:\d+/],
  ["lit_config.load_config(config, 'gone.py')", /lit\.cfg\.py:5: .*gone\.py/],
  ["try: lit_config.fatal('no compiler')\nexcept Exception: pass", /lit\.cfg\.py:5: no compiler/],
  ["sys.exit(0)", /lit\.cfg\.py:5: .*sys\.exit\(0\)/],
  ["os._exit(0)", /lit\.cfg\.py: Python exited with status 0/],
  ["os.kill(os.getpid(), 9)", /lit\.cfg\.py: Python was ended by SIGKILL/],
  ["config.suffixes = None", /lit\.cfg\.py: TypeError: /],
  ["config.maxIndividualTestTime = -1", /lit\.cfg\.py: .*config\.maxIndividualTestTime must be/],
  ["config.test_retry_attempts = 'many'", /lit\.cfg\.py: .*config\.test_retry_attempts/],
  ["config.substitutions.append(('(a)?(?(1)b)', ''))", /lit\.cfg\.py: .*'\(a\)\?\(\?\(1\)b\)': a conditional group/],
  ["config.substitutions.append(('%f', lambda match: ''))", /'%f': its replacement is a function/],
  ["lit_config.parallelism_groups['g'] = 0", /parallelism_groups\['g'\] must be a positive integer/],
])("stops with status 2 and the place, for: %s", (more, message) => {
  const { status, stdout, stderr } = run(suite(more));
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/Traceback|tslit_|\n\s+at /);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
});

test("notes and warnings are shown, and an error gives status 2", () => {
  const { status, stderr } = run(suite("lit_config.note('n')\nlit_config.warning('w')\nlit_config.error('e')"));
  expect(stderr).toMatch(/note: .*lit\.cfg\.py:5: n\n.*warning: .*:6: w\n.*error: .*:7: e\n/);
  expect(status).toBe(2);
});

test("the timeout is the suite's own, and needs no psutil", () => {
  const folder = project({
    "lit.cfg.py": pythonConfig("sys.modules['psutil'] = None"),
    "a/lit.cfg.py": pythonConfig(
      "assert lit_config.maxIndividualTestTimeIsSupported[0]\nlit_config.maxIndividualTestTime = 1",
    ),
    "a/slow.test": "RUN: sleep 600\n",
    "b/lit.cfg.py": pythonConfig("assert lit_config.maxIndividualTestTime == 0"),
    "b/long.test": "RUN: sleep 1.5\n",
  });
  expect(report(folder).codes).toEqual({ "slow.test": "TIMEOUT", "long.test": "PASS" });
});

describe("with a lit that keeps the timeout in each config and shuns bash, as those after 22 do", () => {
  const launcher = `import sys
sys.path.insert(0, "${LIT_PACKAGES[22]}")
import lit.LitConfig, lit.TestingConfig, lit.formats
from lit.main import main
def set_once(self, value):
    if hasattr(self, "_maxIndividualTestTime"): raise AttributeError("read-only")
    self._maxIndividualTestTime = value or None
lit.LitConfig.LitConfig.maxIndividualTestTime = lit.LitConfig.LitConfig.maxIndividualTestTime.setter(set_once)
lit.TestingConfig.TestingConfig.maxIndividualTestTime = 0
lit.formats.ShTest.__init__ = lambda self: None
main()
`;
  const printed = (files, ...args) =>
    run(project({ "start.py": launcher, "a.test": "", ...files }), ["--lit-package=start.py", ...args]).stdout;

  test("the config's timeout is taken", () => {
    const config = pythonConfig("assert lit_config.maxIndividualTestTime is None\nconfig.maxIndividualTestTime = 7");
    expect(printed({ "lit.cfg.py": config }, "--print-config")).toMatch(/timeout = 7;(?![^]*maxIndividualTestTime)/);
  });

  test("a local config sees the timeouts and the format that it is given", () => {
    const files = {
      "lit.cfg.ts": `import { shTest } from "tslit";
export default { name: "s", suffixes: [".test"], timeout: 7, testFormat: shTest({ executeExternal: true }) };`,
      "lit.local.cfg": `assert (config.maxIndividualTestTime, lit_config.maxIndividualTestTime) == (7, 9)
assert config.test_format.execute_external`,
    };
    expect(printed(files, "--timeout=9", "--show-tests")).toContain("s :: a.test");
  });
});

test.each([
  ["a name", "'alone'"],
  [
    "a function",
    "lambda test: 'alone' if test.getSourcePath().endswith('.test') and test.config.name == 's' else None",
  ],
])("a parallelism group can be %s", (_, group) => {
  const exclusive = "RUN: mkdir %S/lock && sleep 0.2 && rmdir %S/lock\n";
  const files = { "a.test": exclusive, "b.test": exclusive, "c.test": exclusive };
  const more = `lit_config.parallelism_groups.update(alone=1, unbounded=None)\nconfig.parallelism_group = ${group}`;
  expect(Object.values(report(suite(more, files), ["-j3"]).codes)).toEqual(["PASS", "PASS", "PASS"]);
});

test("a parallelism group's function holds below local configs of either language, for the tests that run", () => {
  const exclusive = "RUN: mkdir %S/../lock && sleep 0.2 && rmdir %S/../lock\n";
  const more = `lit_config.parallelism_groups["alone"] = 1
config.parallelism_group = lambda test: {"b.test": "alone"}[test.path_in_suite[-1]]`;
  const folder = suite(more, {
    "py/lit.local.cfg": "",
    "py/b.test": exclusive,
    "ts/lit.local.cfg.ts":
      "export default (config) => { const inner = config.parallelismGroup; config.parallelismGroup = (test) => inner(test); };",
    "ts/b.test": exclusive,
  });
  expect(report(folder, ["-j2", "--filter=b.test"]).codes).toEqual({
    "py/b.test": "PASS",
    "ts/b.test": "PASS",
  });
});

test("an exception in a parallelism group's function is shown with its line", () => {
  const { status, stderr } = run(suite("config.parallelism_group = lambda test: 1 / 0"));
  expect(stderr).toMatch(/lit\.cfg\.py:5: ZeroDivisionError/);
  expect(status).toBe(2);
});

test("--show-suites prints a substitution as Python has it", () => {
  const folder = suite(String.raw`config.substitutions.append((r"\bcc\b", "cc -D$X"))`);
  expect(run(folder, ["--show-suites"]).stdout).toContain("Available Substitutions: \\bcc\\b => cc -D$X\n");
});
