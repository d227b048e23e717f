import fs from "node:fs";
import { lit, project, readFile, withReport } from "../../e2e/support/project.ts";
import {
  formatSuite,
  LIT_PACKAGES,
  pythonConfig,
  report,
  run,
  STATEMENTS,
  tslitWith,
} from "../support/python-suite.ts";

const verdicts = ({ report }) => report.tests.map(({ name, code, metrics }) => ({ name, code, metrics }));
const byName = (left, right) => (left.name < right.name ? -1 : 1);

/** Runs a copy of the suite under each program, and gives tslit's codes if the two agree. */
function agreed(files, args = ["."]) {
  const ours = withReport(tslitWith(22), project(files), args);
  const theirs = withReport(lit, project(files), ["-j1", ...args]);
  expect(verdicts(ours).sort(byName)).toEqual(verdicts(theirs).sort(byName));
  return ours;
}

test("metrics are shown as lit shows them, and keep their type and digits in the result file", () => {
  const files = formatSuite(STATEMENTS, {
    "a.test": `result = Result(PASS); part = Result(PASS); part.addMetric("size", RealMetricValue(2.0))
for name, value in dict(whole=42.0, tiny=1e-9, count=42, long=2**63 + 1, more={"é": 1.0}).items(): result.addMetric(name, toMetricValue(value))
result.addMicroResult("part", part)`,
  });
  const [ours, theirs] = [tslitWith(22), lit].map((program) => {
    const folder = project(files);
    const { stdout } = program(folder, ["-o", "out.json", "."]);
    const saved = readFile(folder, "out.json").match(/"(whole|count|long|size)": [\d.]+/g);
    return { shown: /\*{10} TEST[^]*size.*/.exec(stdout)[0], saved: saved.sort() };
  });
  expect(ours).toEqual(theirs);
  expect(ours.shown).toContain("whole: 42.0000");
});

test("a subclass of GoogleTest reports each case, fails with one, and leaves no report behind", () => {
  const cases = [{ name: "good" }, { name: "bad", failures: [{ failure: "it broke" }] }];
  const testsuite = cases.map((each) => ({ ...each, result: "COMPLETED", time: "0s" }));
  const folder = project({
    "lit.cfg.py": pythonConfig(`class Mine(lit.formats.GoogleTest): pass\nconfig.test_format = Mine(".", "Test")`),
    "OneTest.py": `import os, sys
if "--gtest_list_tests" in sys.argv: print("A.\\n  good")
else: open(os.environ["GTEST_OUTPUT"][5:], "w").write('${JSON.stringify({ testsuites: [{ name: "A", testsuite }] })}')`,
  });
  const { codes, outputs, status } = report(folder);
  const shard = "./OneTest.py/0/1";
  expect(codes).toEqual({ [shard]: "FAIL", [`${shard}:A/good`]: "PASS", [`${shard}:A/bad`]: "FAIL" });
  expect(outputs[shard]).toContain("it broke");
  expect(status).toBe(1);
  expect(fs.readdirSync(folder).filter((name) => name.endsWith(".json"))).toEqual([]);
});

const SEVERAL_FOR_EACH_FILE = `class Case(Test):
    def getFullName(self): return "%s :: %s:%s" % (self.suite.name, "/".join(self.path_in_suite[:-1]), self.word)
class Mine:
    def getTestsInDirectory(self, suite, path, lit_config, config):
        if not os.path.exists(suite.getSourcePath(path + ("words",))): return
        for word in open(suite.getSourcePath(path + ("words",))).read().split():
            test = Case(suite, path + ("words",), copy.deepcopy(config))
            test.word = test.config.environment["WORD"] = word
            yield test
    def execute(self, test, lit_config):
        return (PASS if test.config.environment["WORD"] == test.word == "good" else FAIL), test.word`;

const GENERATES = `class Mine(lit.formats.ShTest):
    def getTestsForPath(self, suite, path, lit_config, config):
        if not path[-1].endswith(".gen"): return
        print(path[-1], file=open(suite.getExecPath(["log"]), "a"))
        for command in open(suite.getSourcePath(path)).read().split():
            file = suite.getExecPath(("Output", path[-1], command))
            os.makedirs(os.path.dirname(file), exist_ok=True)
            with open(file, "w") as made: made.write("RUN: " + command)
            yield Test(suite, (file,), config)`;

test("a failed micro result fails its test, and an exception says where it was raised", () => {
  const files = {
    "micro.test": 'result = Result(PASS); result.addMicroResult("slow", Result(FAIL))',
    "raises.test": "\nraise KeyError(7)",
  };
  const { status, codes, stderr } = report(project(formatSuite(STATEMENTS, files)));
  expect([status, codes]).toEqual([
    1,
    { "micro.test": "FAIL", "micro.test:slow": "FAIL", "raises.test": "UNRESOLVED" },
  ]);
  expect(stderr).toContain("raises.test:2: the format raised KeyError: 7");
});

test("a serial rerun does not repeat the retries", () => {
  const files = { "a.test": "ALLOW_RETRIES: 2\nRUN: echo -n x >> %S/runs && false\n" };
  const folder = project(
    formatSuite("class Mine(lit.formats.ShTest):\n    def execute(self, *a): return super().execute(*a)", files),
  );
  expect(run(folder, ["--rerun-failed-serially=.*"]).status).toBe(1);
  expect(readFile(folder, "runs")).toBe("xxxx");
});

describe("gives lit's verdicts for", () => {
  test("a subclass of ShTest that changes the config, which holds for that test alone", () => {
    const source = `class Mine(lit.formats.ShTest):
    def execute(self, test, lit_config):
        test.config.substitutions.append(("%own", test.path_in_suite[-1]))
        self.count = getattr(self, "count", 0) + 1
        test.config.environment["COUNT"] = str(self.count)
        return super().execute(test, lit_config)`;
    const files = {
      "a.test": "RUN: test %own = a.test && printenv COUNT | grep -x 1\n",
      "b.test": "RUN: test %own = b.test && printenv COUNT | grep -x 1\n",
      "c.test": "XFAIL: *\nRUN: false\n",
      "d/lit.local.cfg": "config.available_features.add('here')",
      "d/e.test": "UNSUPPORTED: here\nRUN: false\n",
      "f.test": "ALLOW_RETRIES: 1\nRUN: rm %t.d || not touch %t.d\n",
    };
    expect(Object.values(agreed(formatSuite(source, files), ["-j1", "."]).codes)).toEqual(
      "PASS PASS XFAIL UNSUPPORTED FLAKYPASS".split(" "),
    );
  });

  test("a class with no base, whose Test subclass makes several tests of a file and names them", () => {
    const { codes, stderr } = agreed(formatSuite(SEVERAL_FOR_EACH_FILE, { "d/words": "good bad" }));
    expect(codes).toEqual({ "d:bad": "FAIL", "d:good": "PASS" });
    expect(stderr).toContain("tslit -v --lit-package=" + LIT_PACKAGES[22] + " d/words\n");
  });

  test("a TestFormat that ignores config.unsupported, and one that yields nothing", () => {
    const source = `class Mine(lit.formats.TestFormat):
    def getTestsInDirectory(self, suite, path, lit_config, config):
        return [Test(suite, path + ("virtual",), config)] if config.unsupported else []
    def execute(self, test, lit_config): return FAIL, ""`;
    const files = { "a.test": "", "d/lit.local.cfg": "config.unsupported = True" };
    expect(agreed(formatSuite(source, files)).codes).toEqual({ "d/virtual": "FAIL" });
  });

  test("codes of its own, metrics, micro results and what it sets on the test", () => {
    const files = {
      "absent.test": 'result = Result(ResultCode("ABSENT", "Absent", True), "no program")',
      "same.test": 'result = ResultCode("SAME", "Unchanged", False), ""',
      "metrics.test": `result = Result(PASS)
for name, value in dict(count=3, seconds=0.25, more={"a": [1, None]}).items(): result.addMetric(name, toMetricValue(value))
for name, code in (("fast", PASS), ("slow", XFAIL)):
    part = Result(code, elapsed=2); part.addMetric("size", IntMetricValue(7)); result.addMicroResult(name, part)`,
      "xfail.test": 'test.xfails.append("here && !there"); result = FAIL, ""',
      "xpass.test": 'test.xfails = ["*"]',
      "malformed.test": 'test.xfails = ["here &&"]',
      "none.test": "result = None",
    };
    const codes =
      'import lit.Test as T; T.ResultCode("ABSENT", "Absent", True); T.ResultCode("SAME", "Unchanged", False)';
    const suite = formatSuite(STATEMENTS, files, `config.available_features.add("here")\n${codes}`);
    const ours = agreed(suite);
    expect(ours.codes).toMatchObject({ "absent.test": "ABSENT", "metrics.test": "PASS", "xpass.test": "XPASS" });
    expect(ours.stdout).toMatch(/Absent *: 1/);
    expect(run(project(suite), ["--filter=same"]).status).toBe(0);
    expect(run(project(suite), ["--filter=absent"]).status).toBe(1);
  });

  test.each([
    [
      ["--xfail=a.test", "--xfail-not=b.test"],
      ["XPASS", "FAIL"],
    ],
    [["--exclude-xfail"], ["PASS"]],
    [["--no-execute"], ["PASS", "XPASS"]],
  ])("%j", (args, expected) => {
    const files = { "a.test": "RUN: true\n", "b.test": "XFAIL: *\nRUN: false\n" };
    const { codes } = agreed(formatSuite("class Mine(lit.formats.ShTest): pass", files), [...args, "."]);
    expect(Object.values(codes)).toEqual(expected);
  });

  test("a standalone test, which the format is not asked to find", () => {
    const suite = formatSuite(STATEMENTS, { odd: "" }, "config.standalone_tests = True; config.suffixes = []");
    expect(agreed(suite, ["odd"]).codes).toEqual({ odd: "PASS" });
  });
});

test("tests that discovery generates keep lit's names, and naming a file generates only its own", () => {
  const folder = project(formatSuite(GENERATES, { "a.gen": "true false", "b.gen": "true" }));
  const { codes, stderr } = withReport(tslitWith(22), folder, ["a.gen"]);
  expect(codes).toEqual({ [`${folder}/Output/a.gen/false`]: "FAIL", [`${folder}/Output/a.gen/true`]: "PASS" });
  expect(readFile(folder, "log")).toBe("a.gen\n");
  expect(stderr).toMatch(/tslit -v \S+ \.\n/);
  expect(Object.keys(report(folder, ["a.gen"]).codes)).toHaveLength(3);
});

test("tests of one name all run, under names that tell them apart", () => {
  const folder = project(formatSuite(SEVERAL_FOR_EACH_FILE, { "d/words": "good good good" }));
  expect(report(folder, ["d/words"]).codes).toEqual({ "d:good": "PASS", "d:good#2": "PASS", "d:good#3": "PASS" });
});

test("the parameters, --no-execute, the timeout and the run's temporary folder reach the format", () => {
  const check = `assert (lit_config.params["mode"], lit_config.noExecute) == ("fast", True)
assert lit_config.maxIndividualTestTime == test.config.maxIndividualTestTime == 900
assert "lit-tmp-" in os.environ["TMPDIR"] == test.config.environment["TMPDIR"]
result = FAIL, "asked"`;
  const folder = project(formatSuite(STATEMENTS, { "a.test": check }));
  expect(report(folder, ["-Dmode=fast", "--no-execute", "--timeout=900"]).outputs).toEqual({ "a.test": "asked" });
});

test("what execute requires is the reason for a skip in JUnit XML", () => {
  const folder = project(formatSuite(STATEMENTS, { "a.test": 'test.requires = ["gpu"]; result = UNSUPPORTED, ""' }));
  run(folder, ["--xunit-xml-output=out.xml"]);
  expect(readFile(folder, "out.xml")).toContain("Missing required feature(s): gpu");
});

test("a parallelism group's function is given the format's own Test", () => {
  const source = SEVERAL_FOR_EACH_FILE.replace(
    /return \(PASS.*/,
    'os.mkdir("lock"); time.sleep(0.2); os.rmdir("lock"); return PASS, ""',
  );
  const more = 'lit_config.parallelism_groups["w"] = 1\nconfig.parallelism_group = lambda test: test.word[0]';
  const folder = project(formatSuite(source, { "d/words": "w1 w2 w3" }, more));
  expect(Object.values(report(folder, ["-j3"]).codes)).toEqual(["PASS", "PASS", "PASS"]);
});

test("one run mixes it with ShTest, which stays in tslit's shell, and loads each config once", () => {
  const onlyInTslit = "RUN: WORD=x printenv WORD\n";
  const files = {
    ...Object.fromEntries([1, 2, 3, 4].map((count) => [`${count}.test`, ""])),
    "plain/lit.local.cfg": "import lit.formats; config.test_format = lit.formats.ShTest()",
    "plain/a.test": onlyInTslit,
    "edited/lit.local.cfg.ts": `export default (config) => {
  const inner = config.testFormat;
  config.environment.FROM = "TypeScript";
  config.testFormat = { ...inner, run: async (...given) => ({ ...(await inner.run(...given)), output: "wrapped" }) };
};`,
    "edited/a.test": 'assert test.config.environment["FROM"] == "TypeScript"',
  };
  const folder = project(formatSuite(STATEMENTS, files, 'print("probe", file=open("log", "a"))'));
  const { codes, outputs } = report(folder, ["-j3", "--repeat=2"]);
  expect(Object.values(codes)).toEqual(Array(6).fill("PASS"));
  expect(outputs["edited/a.test"]).toContain("wrapped");
  expect(readFile(folder, "log")).toBe("probe\n");
});

test.each([
  "class Mine(lit.formats.ShTest):\n    def execute(self, *_): return lit.Test.FAIL, 'mine'\nconfig.test_format = Mine()",
  "config.test_format.execute = lambda test, lit_config: (lit.Test.FAIL, 'mine')",
  "lit.formats.ShTest.execute = lambda *_: (lit.Test.FAIL, 'mine')",
])("a format that the config itself defines is run, though lit could not pickle it: %s", (more) => {
  const folder = project({ "lit.cfg.py": pythonConfig(more), "a.test": "RUN: true\n" });
  expect(report(folder).outputs).toEqual({ "a.test": "mine" });
});

test("lit's shell finds tslit's FileCheck where there is no other", () => {
  const files = { "a.test": "RUN: echo found | FileCheck %s\nCHECK: found\n" };
  const folder = project(formatSuite("class Mine(lit.formats.ShTest): pass", files));
  expect(report(folder).codes).toEqual({ "a.test": "PASS" });
  expect(report(folder, ["--builtin-tools=never"]).codes).toEqual({ "a.test": "FAIL" });
});

test("lit 16 runs a format too", () => {
  const folder = project(formatSuite(STATEMENTS, { "a.test": "", "b.test": 'result = FAIL, b"\\xff"' }));
  expect(withReport(tslitWith(16), folder, ["b.test", "."]).codes).toEqual({ "a.test": "PASS", "b.test": "FAIL" });
});

// With a pipe that holds both, a worker reads its first test together with the message that starts it.
test.each([4096, 1 << 20])(
  "where there is no fork, the workers are new interpreters, with pipes of %d bytes",
  (size) => {
    const start = `import fcntl, os, sys
del os.fork
def pipe(plain=os.pipe):
    ends = plain()
    fcntl.fcntl(ends[0], fcntl.F_SETPIPE_SZ, ${size})
    return ends
os.pipe = pipe
sys.path.insert(0, "${LIT_PACKAGES[22]}")
from lit.main import main
main()
`;
    const files = {
      "start.py": start,
      "a.test": 'assert lit_config.params["x"] == "y" and test.config.own == 1 and hasattr(os, "fork"); print("said")',
      "b.test": "os._exit(3)",
      "c.test": "",
    };
    const folder = project(formatSuite(STATEMENTS, files, "config.own = 1"));
    const { codes, outputs } = report(folder, ["--lit-package=start.py", "-Dx=y", "-j1", "--timeout=60"]);
    expect(codes).toEqual({ "a.test": "PASS", "b.test": "UNRESOLVED", "c.test": "PASS" });
    expect(outputs).toMatchObject({
      "a.test": expect.stringContaining("said"),
      "b.test": expect.stringContaining("exited with status 3"),
    });
  },
);

test.each(["--lint", "--strict", "--warm=auto"])("%s says once that it does not apply", (option) => {
  const { status, stderr } = run(project(formatSuite(STATEMENTS, { "a.test": "", "b.test": "" })), [option]);
  expect(stderr.match(/does not apply.*/g)).toEqual([
    "does not apply to the 2 test(s) whose format is written in Python",
  ]);
  expect(status).toBe(0);
});
