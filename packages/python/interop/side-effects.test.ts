import { lit, project, readFile, withReport } from "../../e2e/support/project.ts";
import { formatSuite, pythonConfig, report, run, STATEMENTS, tslitWith } from "../support/python-suite.ts";

const suite = (more, files = {}) => project({ "lit.cfg.py": pythonConfig(more), "a.test": "RUN: true\n", ...files });
const ONLY_IN_TSLIT = "RUN: WORD=x printenv WORD\n";
const PATCH = `import lit.TestRunner
usual = lit.TestRunner.getDefaultSubstitutions
lit.TestRunner.getDefaultSubstitutions = lambda *given, **named: [("%new", "true")] + usual(*given, **named)`;

describe("a config that patches lit", () => {
  test.each([
    ["a function of TestRunner", PATCH, "RUN: %new\n", "PASS"],
    ["a method of Test", "lit.Test.Test.isExpectedToFail = lambda test: True", "RUN: false\n", "XFAIL"],
    ["a constant", "lit.TestRunner.kDevNull = 'void'; lit.TestRunner.kAvoidDevNull = True", "RUN: true\n", "PASS"],
  ])("gets what it did to %s", (_, more, text, code) => {
    const { codes, stderr } = report(suite(more, { "a.test": text }));
    expect(codes).toEqual({ "a.test": code });
    expect(stderr).toMatch(/note: .*lit\.cfg\.py changes lit\.Test.*, so lit's own code runs its tests/);
    expect(withReport(lit, suite(more, { "a.test": text }), ["."]).codes).toEqual(codes);
  });

  test("sends its own tests to Python, and those of a suite that shares its module, and no others", () => {
    const shares = pythonConfig("sys.path.append(os.getcwd()); import patch");
    const folder = suite("", {
      "patch.py": PATCH,
      "b/lit.cfg.py": shares,
      "b/d/lit.local.cfg": "",
      "b/d/b.test": "RUN: %new\n",
      "c/lit.cfg.py": shares,
      "c/c.test": "RUN: %new\n",
      "d/lit.cfg.py": pythonConfig(),
      "d/d.test": ONLY_IN_TSLIT,
    });
    expect(Object.values(report(folder).codes)).toEqual(["PASS", "PASS", "PASS", "PASS"]);
  });
});

describe("lit_config.test_updaters", () => {
  const UPDATER = `def mend(result, test, commands):
    print(test.path_in_suite[-1], result.command.args[0], result.exitCode, file=open(test.suite.getSourcePath(["calls"]), "a"))
    if "raise" in result.command.args: 1 / 0
    if "mend" not in result.command.args: return None
    with open(test.getFilePath(), "w") as file: file.write("RUN: true\\n")
    return "mended it"
lit_config.test_updaters.append(mend)`;
  const FILES = {
    "a.test": ONLY_IN_TSLIT,
    "b.test": "RUN: false mend\n",
    "c.test": "RUN: false\n",
    "d.test": "XFAIL: *\nRUN: false mend\n",
    "e.test": "RUN: false raise\n",
  };

  test("are called for the ShTest tests that fail under --update-tests", () => {
    const folder = suite(UPDATER, FILES);
    const { codes, outputs, stderr } = report(folder, ["--update-tests", "-j1"]);
    expect(Object.values(codes)).toEqual(["PASS", "PASS", "FAIL", "XFAIL", "UNRESOLVED"]);
    expect(readFile(folder, "calls")).toBe("b.test false 1\nc.test false 1\ne.test false 1\n");
    expect(stderr).toContain("s :: b.test: mended it");
    expect(outputs["e.test"]).toContain("ZeroDivisionError");
  });

  test("are called for a Python format's too, and never without the option", () => {
    const files = { "b.test": FILES["b.test"] };
    const folder = project(formatSuite("class Mine(lit.formats.ShTest): pass", files, UPDATER));
    run(folder);
    expect(readFile(folder, "b.test")).toBe(FILES["b.test"]);
    expect(run(folder, ["--update-tests"]).stderr).toContain("mended it");
    expect(readFile(folder, "b.test")).toBe("RUN: true\n");
  });
});

test("changing any attribute that lit_config starts with either works or warns", () => {
  const changesEach = `for name, value in list(vars(lit_config).items()):
    print("attribute", name.lstrip("_"))
    if type(value) is bool: setattr(lit_config, name, not value)
    elif type(value) is list: setattr(lit_config, name, value + ["other"])
    elif name in ("order", "config_prefix", "bashPath"): setattr(lit_config, name, "other")`;
  const { stderr } = run(suite(changesEach), ["--show-tests"]);
  const names = (pattern) => [...stderr.matchAll(pattern)].map(([, name]) => name);
  const warned = names(/changing lit_config\.(\w+) has no effect/g);
  expect(names(/^attribute (\w+)/gm).filter((name) => !warned.includes(name))).toEqual([
    ...["progname", "diagnostic_level", "debug", "params", "numErrors", "numWarnings", "maxIndividualTestTime"],
    ...["maxRetriesPerTest", "parallelism_groups", "test_updaters"],
  ]);
});

test.each([
  ["lit_config.per_test_coverage = True", "per_test_coverage has no effect in tslit; use --per-test-coverage"],
  ["config.is_early = True", "changing config.is_early has no effect"],
  ["lit_config.numErrors += 1", "1 errors, exiting"],
])("says so of what only lit's runner would act on: %s", (more, message) => {
  expect(run(suite(more)).stderr).toContain(message);
});

test("a config's umask and limits reach its tests", () => {
  const more = "import resource; os.umask(0o23); resource.setrlimit(resource.RLIMIT_NOFILE, (77, 77))";
  const { status, stderr } = run(
    project({
      "lit.cfg.py": pythonConfig(more),
      "a.test": "RUN: sh -c 'echo $(umask) $(ulimit -n)' | grep '023 77'\n",
    }),
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining("so lit's own code runs its tests")]);
});

test("says nothing where it works, or where lit itself made the change", () => {
  const check = "assert lit_config.per_test_coverage and os.umask(0) == 0o23";
  const more = "lit_config.per_test_coverage = True; os.umask(0o23); lit_config.getBashPath()";
  expect(run(project(formatSuite(STATEMENTS, { "a.test": check }, more)))).toMatchObject({ status: 0, stderr: "" });
  expect(run(suite("lit_config.diagnostic_level = 'error'; lit_config.warning('w')")).stderr).toBe("");
});

describe.each([16, 22])("with lit %d, a config can use what came after 22:", (version) => {
  const printed = (more) => tslitWith(version)(suite(more), ["--print-config", "."]).stdout;

  test("config.maxIndividualTestTime", () => {
    expect(printed("config.maxIndividualTestTime += 7")).toContain("config.timeout = 7;");
  });

  test("force_execute_external, which only permits the external shell", () => {
    const format = (given) => printed(`config.test_format = lit.formats.ShTest(${given})`);
    expect(format("True, force_execute_external=True")).toContain("executeExternal: true");
    expect(format("force_execute_external=True")).toContain("executeExternal: false");
  });

  test("--pass-env", () => {
    const more = 'assert "WANTED" in lit_config.pass_env and config.environment["WANTED"] == "1"';
    const folder = suite(more, { "a.test": "RUN: printenv WANTED && not printenv OTHER\n" });
    const env = { WANTED: "1", OTHER: "1" };
    expect(tslitWith(version)(folder, ["--pass-env", "WANTED", "."], { env }).status).toBe(0);
  });

  test("run_command_cached", () => {
    const more = `ask = lambda: lit_config.run_command_cached("echo $$", shell=True, text=True)
assert ask() == ask() != ""
assert lit_config.run_command_cached(["false"], allow_failure=True) is None`;
    expect(printed(more)).toContain("defineConfig");
  });
});
