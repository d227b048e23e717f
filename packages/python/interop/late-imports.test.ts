// tslit puts off imports that lit makes at its start. Configs and formats must not be able to tell.
import fs from "node:fs";
import { lit, project, readFile, withReport } from "../../e2e/support/project.ts";
import { formatSuite, report, STATEMENTS, tslitWith } from "../support/python-suite.ts";

const shadows = (names) => Object.fromEntries(names.map((name) => [`${name}.py`, "raise SystemExit('shadowed')"]));

test("lit's shell works with the modules that were put off", () => {
  const files = {
    "a.test": "RUN: mkdir -p %t/sub\nRUN: rm -r %t\nRUN: not test -e %t\nRUN: ls %t 2>&1 | cat | cat >%t.log || true\n",
    "b.test": "RUN: mkdir --no-such-option %t\n",
  };
  const folder = project(formatSuite("class Mine(lit.formats.ShTest): pass", files));
  const expected = { "a.test": "PASS", "b.test": "FAIL" };
  expect(withReport(lit, folder, ["."]).codes).toEqual(expected);
  expect(report(folder).codes).toEqual(expected);
});

test("a format gets the real modules, from lit's names for them and from its own imports", () => {
  const text = `import pathlib, shutil, tempfile, unittest
assert lit.TestRunner.shutil.rmtree is shutil.rmtree and lit.TestRunner.tempfile.mkstemp is tempfile.mkstemp
assert unittest.TestCase is not object and pathlib.Path("/a b").as_uri() == "file:///a%20b"`;
  expect(report(project(formatSuite(STATEMENTS, { "a.test": text }))).codes).toEqual({ "a.test": "PASS" });
});

test("a folder that a config puts first does not shadow them", () => {
  const files = {
    ...shadows(["ctypes", "pickle", "random", "shutil", "tempfile", "token", "tokenize", "traceback", "linecache"]),
    "a.test": "lit.TestRunner.tempfile.TemporaryFile(); lit.TestRunner.shutil.which('sh')",
    "b.test": "1 / 0",
  };
  const { codes, outputs } = report(project(formatSuite(STATEMENTS, files)));
  expect(codes).toEqual({ "a.test": "PASS", "b.test": "UNRESOLVED" });
  expect(outputs["b.test"]).toMatch(/1 \/ 0[^]*ZeroDivisionError/);
});

test("a config gets Python's own module wherever it does in lit, and its own otherwise", () => {
  const listsModules = `import json; json.dump([name for name, module in sys.modules.items()
    if name.isalpha() and str(getattr(module, "__file__", "")).startswith(os.path.dirname(os.__file__))], open("loaded", "w"))`;
  const probe = project(formatSuite(STATEMENTS, { "a.test": "" }, listsModules));
  lit(probe, ["."]);
  const loaded = JSON.parse(readFile(probe, "loaded"));
  expect(loaded).toContain("random");

  const files = { ...shadows(loaded), "profile.py": "mine = True", "a.test": "" };
  const folder = project(formatSuite(STATEMENTS, files, `import ${loaded.join()}, profile; assert profile.mine`));
  expect(report(folder).codes).toEqual({ "a.test": "PASS" });
});

test("a part of a package needs no import of its own, if lit has loaded it", () => {
  const listsParts = `import json; json.dump([name for name in sys.modules if "." in name and "_" not in name
    and hasattr(sys.modules[name.rpartition(".")[0]], name.rpartition(".")[2])], open("loaded", "w"))`;
  const probe = project(formatSuite(STATEMENTS, { "a.test": "" }, listsParts));
  lit(probe, ["."]);
  const loaded = JSON.parse(readFile(probe, "loaded"));
  expect(loaded).toContain("urllib.parse");

  // One part may import another, so each is tried in a fork of its own.
  const uses = `for name in ${JSON.stringify(loaded)}:
    if not os.fork(): os._exit(not eval(name, {name.split(".")[0]: __import__(name.split(".")[0])}))
    assert os.wait()[1] == 0, name`;
  const { codes, outputs } = report(project(formatSuite(STATEMENTS, { "a.test": uses })));
  expect({ codes, outputs }).toEqual({ codes: { "a.test": "PASS" }, outputs: { "a.test": "" } });
});

test("what is set through lit's name for a module is set in the real one", () => {
  const text = `from unittest import mock
lit.TestRunner.tempfile.tempdir = "/elsewhere"
import shutil, tempfile
assert tempfile.gettempdir() == "/elsewhere"
with mock.patch("lit.TestRunner.shutil.rmtree") as fake: assert shutil.rmtree is fake
assert shutil.rmtree is not fake`;
  expect(report(project(formatSuite(STATEMENTS, { "a.test": text }))).codes).toEqual({ "a.test": "PASS" });
});

test.each(["", "import tempfile"])(
  "a format's temporary files outlast the run, as in lit, after a config of %j",
  (more) => {
    const files = { "a.test": 'import tempfile; tempfile.mkdtemp(prefix="kept")' };
    for (const runner of [lit, tslitWith(22)]) {
      const TMPDIR = project();
      runner(project(formatSuite(STATEMENTS, files, more)), ["."], { env: { TMPDIR } });
      expect(fs.readdirSync(TMPDIR)).toEqual([expect.stringMatching(/^kept/)]);
    }
  },
);
