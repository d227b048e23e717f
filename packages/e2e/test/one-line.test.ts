import path from "node:path";
import { bin, config, execute, project, readFile, tslit, withReport, writeFiles } from "../support/project.ts";
import { start, until } from "../support/running.ts";

const posix = process.platform === "win32" ? test.skip : test;
const FOUR_LINES = [
  "RUN: echo one > %t",
  "RUN: echo no | FileCheck %s",
  "RUN: cat %t \\",
  "RUN:   | FileCheck %s",
  "CHECK: one",
  "",
].join("\n");
const inBash = `import { shTest } from "tslit";\n${config("testFormat: shTest({ executeExternal: true })")}`;

describe("FILE:LINE", () => {
  test("runs a RUN line after what it needs, and the test for any other line", () => {
    const names = ["a", "b", "c", "d", "e", "f", "g", "h"].map((name) => [`${name}.test`, FOUR_LINES]);
    const folder = project({ "lit.cfg.ts": config(), ...Object.fromEntries(names), "one.test": "RUN: echo\n" });
    const places = ["a.test:3", "b.test:4:9:", `${path.join(folder, "c.test")}:2: command failed`, "d.test:5:8"];
    const more = [
      "s :: e.test:3",
      "f.test:3",
      "f.test",
      "Output/g.test.tmp/checks:3",
      "one.test:1",
      "h.test:4",
      "h.test:1,3",
    ];
    const { codes, stderr } = withReport(tslit, folder, [...places, ...more]);
    expect(codes).toEqual({
      "a.test:3": "PASS",
      "b.test:3": "PASS",
      "c.test:2": "FAIL",
      "d.test": "FAIL",
      "e.test:3": "PASS",
      "f.test": "FAIL",
      "g.test": "FAIL",
      "h.test:1,3": "PASS",
      "one.test": "PASS",
    });
    expect(stderr).toContain("s :: a.test:3: this is only a part of the test: line 3, after line 1\n");
    expect(stderr).toMatch(/tslit -v c\.test:2/);
    expect(tslit(folder, ["gone.test:3"]).stderr).toContain("there is no test, file or folder 'gone.test:3'");
  });

  test("a suite under another test's %t keeps its own lines", () => {
    const folder = project({ "Output/b.test.tmp/lit.cfg.ts": config(), "Output/b.test.tmp/a.test": FOUR_LINES });
    expect(withReport(tslit, folder, ["Output/b.test.tmp/a.test:3"]).codes).toEqual({ "a.test:3": "PASS" });
  });

  test("a part never counts as its test", () => {
    const folder = project({ "lit.cfg.ts": config(), "a.test": FOUR_LINES, "x.test": `${FOUR_LINES}XFAIL: *\n` });
    tslit(folder, ["-o", "whole.json", "."]);
    const history = readFile(folder, ".lit_test_times.txt");
    const run = tslit(folder, [
      "-o",
      "part.json",
      "--xunit-xml-output=part.xml",
      "--xfail=*.test",
      "a.test:3",
      "x.test:3",
    ]);
    expect([run.status, readFile(folder, ".lit_test_times.txt")]).toEqual([0, history]);
    expect(readFile(folder, "part.xml")).toContain('name="a.test:3"');
    expect(withReport(tslit, folder, ["--filter-failed", "."]).codes["a.test"]).toBe("FAIL");
    const results = (...args) => execute(folder, [process.execPath, bin("tslit-results"), ...args]);
    expect(results("compare", "whole.json", "part.json").stdout).toContain(" 0 fixed");
    tslit(folder, ["-o", "rerun.json", "--rerun", "whole.json", "a.test:3"]);
    expect(results("merge", "whole.json", "rerun.json", "-o", "merged.json").status).not.toBe(0);
    tslit(folder, ["-o", "failed.json", "a.test:2"]);
    expect(withReport(tslit, folder, ["--rerun", "failed.json", "."]).codes["a.test"]).toBe("FAIL");
  });

  test("--update-tests does not fit a check to one of the lines that share it", () => {
    const folder = project({ "lit.cfg.ts": config(), "a.test": FOUR_LINES });
    const { codes } = withReport(tslit, folder, ["-u", "a.test:2"]);
    expect([codes, readFile(folder, "a.test")]).toEqual([{ "a.test": "FAIL" }, FOUR_LINES]);
  });

  test("leads from the sources to their build, and from an expected file to its input", () => {
    const site = config('testSourceRoot: import.meta.dirname + "/../../src/test"');
    const golden = `import { golden } from "tslit";\n${config('testFormat: golden({ command: "cat %s", expected: ".out" })')}`;
    const folder = project({
      "src/test/lit.cfg.ts": 'throw new Error("run me through the build");\n',
      "src/test/a.test": FOUR_LINES,
      "build/test/lit.site.cfg.ts": site,
      "golden/lit.cfg.ts": golden,
      "golden/g.test": "new\n",
      "golden/g.out": "old\n",
      "golden/g2.test": "",
    });
    expect(withReport(tslit, folder, ["src/test/a.test:3", "golden/g.out:1"]).codes).toEqual({
      "a.test:3": "PASS",
      "g.test": "FAIL",
    });
    expect(readFile(folder, "build/test/Output/a.test.tmp")).toBe("one\n");
  });
});

describe("--debugger", () => {
  const TOOL = '#!/bin/sh\ncat\nexit "${1:-0}"\n';
  const SPY = '#!/bin/sh\necho "spied $(basename "$1") $2 in $(basename "$PWD") with ${A-} on $(cat)"\n';
  const debug = (folder, ...args) => tslit(folder, ["--debugger", "./spy", "--path=.", ...args]);

  posix.each([
    ["our shell", config("timeout: 100")],
    ["bash", inBash],
  ])("in %s, catches the program that failed, or that of a line", (_, source) => {
    const folder = project({
      "lit.cfg.ts": source,
      tool: TOOL,
      spy: SPY,
      "a.test": [
        "RUN: mkdir -p %t/sub && cd %t/sub",
        "RUN: echo first | env A=1 not tool 3 > %t.out",
        "RUN: echo second | tool 0 | env A=2 tool 4 | tool 00 | FileCheck %s",
        "CHECK: never",
        "",
      ].join("\n"),
    });
    expect(debug(folder, "a.test").stdout).toMatch(/FAIL: s :: a.test[^]*spied tool 4 in sub with 2 on second\n/);
    const history = readFile(folder, ".lit_test_times.txt");
    expect(debug(folder, "a.test:3").stdout).toBe("spied tool 4 in sub with 2 on second\n");
    const { stdout, status } = debug(folder, "-o", "r.json", "a.test:2");
    expect([stdout, status]).toEqual(["spied tool 3 in sub with 1 on first\n", 1]);
    expect(JSON.parse(readFile(folder, "r.json")).tests).toEqual([]);
    expect(readFile(folder, ".lit_test_times.txt")).toBe(history);
  });

  posix("finds the writer of a file that fails its check, and the command of other formats", () => {
    const of = (format) => `import { cram, golden } from "tslit";\n${config(`testFormat: ${format}`)}`;
    const folder = project({
      tool: TOOL,
      spy: SPY,
      "sh/lit.cfg.ts": config(),
      "sh/a.test": "RUN: echo in | tool 0 > %t\nRUN: FileCheck %s < %t\nCHECK: never\n",
      "golden/lit.cfg.ts": of('golden({ command: "tool 0 < %s", expected: ".out" })'),
      "golden/a.test": "new\n",
      "golden/a.out": "old\n",
      "cram/lit.cfg.ts": of("cram()"),
      "cram/a.test": "  $ echo in | tool 0\n  out\n",
      "exe/lit.cfg.ts": of('"ExecutableTest"'),
      "exe/a.test": "#!/bin/sh\nexit 1\n",
    });
    expect(debug(folder, "sh").stdout).toContain("spied tool 0 in sh with  on in\n");
    expect(debug(folder, "golden").stdout).toContain("spied tool 0 in golden with  on new\n");
    expect(debug(folder, "cram").stdout).toContain("spied tool 0 in a.test with  on in\n");
    expect(debug(folder, "exe").stdout).toContain("spied a.test ");
  });

  posix("has no time limit, keeps the test's jobs alive, and cleans up", () => {
    const folder = project({
      "lit.cfg.ts": config("timeout: 0.2"),
      tool: TOOL,
      spy: '#!/bin/sh\nsleep 1; until test -s pid; do sleep 0.1; done; kill -0 "$(cat pid)" && echo alive\n',
      "a.test": "RUN: sh -c 'echo $$ > pid; exec sleep 1000' &\nRUN: tool ; touch after\nFINALLY: touch cleaned\n",
    });
    expect(debug(folder, "a.test:2").stdout).toBe("alive\n");
    expect(execute(folder, ["ls", "after", "cleaned"]).stdout).toBe("cleaned\n");
  });

  posix("waits for a program that the test starts in the background", () => {
    const folder = project({ "lit.cfg.ts": config(), tool: TOOL, spy: SPY, "a.test": "RUN: tool 7 &\nRUN: true\n" });
    expect(debug(folder, "a.test:1")).toMatchObject({ status: 1, stdout: expect.stringContaining("spied tool 7") });
  });

  posix("says why there is nothing to debug", () => {
    const folder = project({ "lit.cfg.ts": config(), tool: TOOL, spy: SPY, "ok.test": "RUN: tool\nRUN: cd .\n" });
    writeFiles(folder, { "a.test": "RUN: tool 5 > %t\nRUN: tool < %t\n" });
    expect(debug(folder, "ok.test")).toMatchObject({ status: 0, stderr: expect.stringContaining("no program failed") });
    expect(debug(folder, "ok.test:2").stderr).toContain("ok.test:2 starts no program");
    expect(debug(folder, "a.test:2").stderr).toMatch(/without starting the program to debug: .*a.test:1: /);
    expect(tslit(folder, ["--debugger=nonesuch", "."]).stderr).toContain("there is no program 'nonesuch'");
  });
});

posix("what --no-execute -a prints can be pasted into bash", () => {
  const fields = `environment: { ...process.env, GREETING: "it's me", AUTH: "key " + process.env.TOKEN },
    substitutions: [["%token", process.env.TOKEN]], commands: { shout: "./shout.mjs" }`;
  const folder = project({
    "a b/lit.cfg.ts": config(fields),
    "a b/shout.mjs": "export default ({ args }) => console.log(args.join().toUpperCase());\n",
    "a b/good.test": [
      "RUN: mkdir %t && printenv GREETING AUTH > %t/out",
      "RUN: not printenv STRAY",
      "RUN: shout $HOME f(x) #1 '%token' >> %t/out",
      "RUN: ! grep -q nothing lit.cfg.* | count 0",
      "RUN: not --status=3 sh -c 'exit 3'",
      "RUN: FileCheck %s < %t/out",
      "CHECK: it's me",
      "CHECK-NEXT: key hun{{t}}er22",
      "CHECK-NEXT: $HOME,F(X),#1,HUNTER22",
      "",
    ].join("\n"),
    "a b/bad.test": "RUN: false | cat && true\nRUN: touch %S/went-on\n",
    "apart/lit.cfg.ts": config("isolate: true"),
    "apart/a.test": "RUN: sh -c 'pwd; echo $HOME'\n",
  });
  const env = { TOKEN: "hunter22", UNDECLARED: "swordfish" };
  const { stdout } = tslit(folder, ["--no-execute", "-a", "--order=lexical", "--pass-env=TOKEN", "a b", "apart"], {
    env,
  });
  expect(stdout).not.toMatch(/hunter22|swordfish/);
  const [apart, bad, good] = stdout.match(/^\(\n[^]*?^\)\n/gm);
  const paste = (input) => execute("/", ["bash"], { input, env: { ...env, STRAY: "1" } });
  expect(paste(`${good}${good}echo $? "$PWD" "$GREETING"\n`)).toMatchObject({ stdout: "0 / \n", stderr: "" });
  expect(paste(`${bad}echo $?; ls '${folder}/a b' | grep went-on\n`).stdout).toBe("1\n");
  expect(paste(apart).stdout).toMatch(/^.*Output.*work\n.*Output.*home\n$/);
});

posix("a test that is still running shows its line and its output so far", async () => {
  const waits = "RUN: echo earlier\n\nRUN: sh -c 'echo out $TOKEN; echo err >&2; sleep 1000'\n";
  const folder = project({
    "own/lit.cfg.ts": config(),
    "own/own.test": waits,
    "own/stuck.test": "RUN: echo before\nRUN: cat /dev/zero > /dev/null\n",
    "bash/lit.cfg.ts": inBash,
    "bash/bash.test": waits,
  });
  const run = start(folder, ["-j3", "--slow-after=0.5", "--pass-env=TOKEN", "own", "bash"], { TOKEN: "hunter22" });
  const shown = ["own", "bash"].map(
    (name) =>
      new RegExp(`s :: ${name}.test\n  ${name}/${name}.test:3: sh -c .*\n    earlier\n    out \\$TOKEN\n    err\n`),
  );
  shown.push(/s :: stuck.test\n {2}own\/stuck.test:2: cat .*\n {4}before\n/);
  await until(
    () => shown.every((pattern) => pattern.test(run.output)),
    () => run.output,
  );
  run.child.kill("SIGTERM");
  await run.ended;
  expect(run.output).not.toContain("hunter22");
});
