import fs from "node:fs";
import path from "node:path";
import { project, readFile, tslit, withReport } from "../support/project.ts";

const block = (...lines) => ["```console", ...lines, "```", ""].join("\n");
const config = (options = "", fields = "") =>
  `import { transcript } from "tslit";
export default { name: "s", testFormat: transcript({ ${options} }), suffixes: [".md"], ${fields} };`;

function run(files, args = []) {
  const folder = project(files);
  const result = withReport(tslit, folder, [...args, "."]);
  const outputs = Object.entries(result.outputs).map(([name, text]) => [name, text.replaceAll(`${folder}/`, "")]);
  return { ...result, folder, outputs: Object.fromEntries(outputs) };
}

const PASSING = {
  "basics.md": block("$ seq 3", "1", "...", "$ sh -c 'exit 2'", "[2]", "$ echo $?", "2"),
  "streams.md": block("$ sh -c 'echo 1; echo 2 >&2; echo 3'", "1", "2", "3", "$ cat", "$ printf '%s%%' a", "a%"),
  "state.md": `${block("$ ls -A", "$ mkdir sub && cd sub", "$ A=1", "$ false", "[1]")}
~~~sh sub/run.sh
#!/bin/sh
echo "it's $1"
~~~
${block("$ ./run.sh $A # a comment", "it's 1", "$ echo *.sh \\", ">   \\$A", "run.sh $A")}`,
  "as-typed.md": block("$ cat none", "cat: {{.*}}none: No such file or directory", "[1]", "$ cd none", "...", "[1]"),
  "escapes.md": block('$ echo \\* \\"a\\" \\;', '* "a" ;'),
  "sources.md": block('$ head -1 "$TESTDIR/sources.md"', "{{^}}```console"),
  "substitution.md": block("$ printf '%s\\n' %name", "substitution.md"),
  "signal.md": block("$ sh -c 'kill -9 $$'", "...", "[137]"),
  "marks.md": block("$ sh -c 'echo a >&2; printf b'", "b (no-eol)", "a (stderr)"),
  "huge.md": block("$ seq 3000000", "1", "...", "3000000"),
};
const FAILING = {
  "differs.md": `# Title\n\n${block("$ seq 3", "1", "4", "3", "$ false")}`,
  "missing.md": block("$ no-such-program", "...", "[127]"),
  "missing-in-pipe.md": block("$ no-such-program 2>&1 | true", "..."),
  "wrong-stream.md": block("$ echo a", "a (stderr)"),
  "cd.md": block("$ cd none && false", "...", "[1]", '$ touch "$TESTDIR/reached"'),
  "hidden-by-cut.md": block("$ seq 3000000", "...", "1500000", "..."),
};

describe.each([false, true])("with executeExternal: %s", (executeExternal) => {
  let result;
  beforeAll(() => {
    const cfg = config(`executeExternal: ${executeExternal}`, 'substitutions: [["%name", "%{s:basename}"]]');
    const loop = block("$ for a in 1 2; do", "> echo $a", "> done", "1", "2");
    result = run({ "lit.cfg.ts": cfg, ...PASSING, ...FAILING, "loop.md": loop });
  });

  test.each(Object.keys(PASSING))("%s passes", (name) => {
    expect([result.codes[name], result.outputs[name]]).toEqual(["PASS", expect.stringMatching(/^\$ /)]);
  });

  test.each(Object.keys(FAILING))("%s fails", (name) => expect(result.codes[name]).toBe("FAIL"));

  test("a failure is a diff for each command, with file and line", () => {
    expect(result.outputs["differs.md"]).toBe(`differs.md:6: expected '4', but got '2' (seq 3)
@@ line 4 @@
 $ seq 3
 1
-4
+2
 3

differs.md:8: expected exit status 0, but got 1 (false)
@@ line 8 @@
 $ false
+[1]
`);
    expect(result.stderr).toContain("differs.md:6: expected '4', but got '2' (seq 3)\n");
    expect(result.outputs["missing.md"]).toMatch(/^missing.md:2: .*'no-such-program': command not found/);
  });

  test("a failure has a kind and an excerpt", () => {
    const { location } = result.report.tests.find(({ name }) => name.endsWith("differs.md")).tslit;
    expect(location).toMatchObject({ line: 6, kind: "mismatch", excerpt: " $ seq 3\n 1\n-4\n+2\n 3" });
  });

  test("nothing runs after a cd that fails", () => expect(fs.readdirSync(result.folder)).not.toContain("reached"));

  test("a loop needs bash", () => {
    const expected = executeExternal
      ? ["PASS", /^\$ for/]
      : ["UNRESOLVED", /^loop.md:2: .* transcript\(\{ executeExternal/];
    expect([result.codes["loop.md"], result.outputs["loop.md"]]).toEqual([
      expected[0],
      expect.stringMatching(expected[1]),
    ]);
  });

  test("a timeout names the command that ran, and shows its output so far", () => {
    const hangs = block("$ sh -c 'echo started; sleep 600'");
    const { codes, outputs } = run({ "lit.cfg.ts": config(`executeExternal: ${executeExternal}`), "a.md": hangs }, [
      "--timeout=2",
    ]);
    expect(codes).toEqual({ "a.md": "TIMEOUT" });
    expect(outputs["a.md"]).toMatch(/a.md:2: the test was stopped while it ran: sh -c /);
  });
});

test("conditions, retries and files with no command", () => {
  const { codes, stderr } = run({
    "lit.cfg.ts": 'export default { testFormat: "Transcript", suffixes: [".md"] };',
    "empty.md": `# Title\n${block("$ # only a comment")}`,
    "skipped.md": "```console skip\n$ false\n```\n",
    "requires.md": `<!-- REQUIRES: nothing -->\n${block("$ false")}`,
    "xfail.md": `<!-- XFAIL: * -->\n${block("$ false")}`,
    "xfail-missing.md": `<!-- XFAIL: * -->\n${block("$ no-such-program")}`,
    "xpass.md": `# Title\n<!-- XFAIL: * -->\n${block("$ true")}`,
    "limit.md": `<!-- TIME_LIMIT: 1 -->\n${block("$ sleep 600")}`,
    "prose.md": `XFAIL: *\n${block("$ false")}`,
    "retry.md": `<!-- ALLOW_RETRIES: 1 -->\n${block("$ mkdir a", '$ test -e "$TESTDIR/b"', '$ touch "$TESTDIR/b"')}`,
    "docs/lit.local.cfg.ts":
      'import { transcript } from "tslit"; export default { testFormat: transcript({ requireCommands: false }) };',
    "docs/empty.md": "",
  });
  expect(codes).toEqual({
    "empty.md": "UNRESOLVED",
    "skipped.md": "UNSUPPORTED",
    "requires.md": "UNSUPPORTED",
    "xfail.md": "XFAIL",
    "xfail-missing.md": "FAIL",
    "xpass.md": "XPASS",
    "limit.md": "TIMEOUT",
    "prose.md": "FAIL",
    "retry.md": "FLAKYPASS",
    "docs/empty.md": "UNSUPPORTED",
  });
  expect(stderr).toContain("xpass.md:2: ");
});

test("a job's output comes at its wait, or else after the session", () => {
  const { codes, outputs } = run({
    "lit.cfg.ts": config(),
    "a.md": block("$ sh -c 'echo one; touch done' &", "$ wait-for done", "$ wait", "one", "$ echo two &"),
  });
  expect([codes["a.md"], outputs["a.md"]]).toEqual(["PASS", expect.stringMatching(/no 'wait' collected:\n {2}two\n$/)]);
});

test("shownFolder and outputSubstitutions change the output before it is compared", () => {
  const { codes } = run({
    "lit.cfg.ts": config('shownFolder: "/home/me/demo", outputSubstitutions: [[/\\d+ µs/, "1 µs"]]'),
    "a.md": block("$ pwd", "/home/me/demo", "$ ls ..", "demo", "$ echo 23 µs 45 µs", "1 µs 1 µs"),
  });
  expect(codes).toEqual({ "a.md": "PASS" });
});

test("--per-test-coverage leaves the status of the last command, and the scratch folder, alone", () => {
  const page = block("$ false", "[1]", "$ echo $? $LLVM_PROFILE_FILE", "1 {{.*}}/tslit-test-{{[^/]*}}/a%p.profraw");
  expect(run({ "lit.cfg.ts": config(), "a.md": page }, ["--per-test-coverage"]).codes).toEqual({ "a.md": "PASS" });
});

test("a command in process has its streams merged, and its status checked", () => {
  const { codes } = run({
    "lit.cfg.ts": config("", 'commands: { both: "./both.mjs" }'),
    "both.mjs": `export default ({ stdout, stderr }) => {
      [stdout, stderr, stdout].forEach((stream, index) => stream.write(index + "\\n"));
      return 3;
    };`,
    "a.md": block("$ both", "0", "1", "2", "[3]"),
  });
  expect(codes).toEqual({ "a.md": "PASS" });
});

test("--no-execute runs nothing", () => {
  const { codes, folder } = run({ "lit.cfg.ts": config(), "a.md": block('$ touch "$TESTDIR/b"') }, ["--no-execute"]);
  expect([codes, fs.existsSync(path.join(folder, "b"))]).toEqual([{ "a.md": "PASS" }, false]);
});

test("--update-tests rewrites what differs, and leaves a page whose commands went wrong", () => {
  const kept = {
    "crash.md": block("$ sh -c 'kill -SEGV $$'"),
    "cd.md": block("$ echo a", "$ cd none"),
    "conflict.md": block("$ echo a", ...["<", "=", ">"].map((sign) => sign.repeat(7))),
    "inner-missing.md": block("$ sh -c no-such-program"),
    "missing.md": block("$ echo a", "$ no-such-program"),
    "varies.md": block("$ sh -c 'echo $$'"),
  };
  const { codes, folder, stdout, stderr } = run(
    {
      "lit.cfg.ts": config(),
      "a.md": `Prose.\r\n${block("$ echo took 12 ms for 4", "took {{[0-9]+}} ms for 3", "[1]", "$ pwd && false").replaceAll("\n", "\r\n")}`,
      "bash/lit.local.cfg.ts": config("executeExternal: true").replace('name: "s", ', ""),
      "bash/trace.md": block("$ set -x", "$ echo a"),
      ...kept,
    },
    ["--update-tests"],
  );
  expect(readFile(folder, "a.md").split("\r\n")).toEqual([
    "Prose.",
    "```console",
    "$ echo took 12 ms for 4",
    "took {{[0-9]+}} ms for 4",
    "$ pwd && false",
    "{{.*}}",
    "[1]",
    "```",
    "",
  ]);
  expect(stdout).toContain("+took {{[0-9]+}} ms for 4");
  expect(codes["a.md"]).toBe("PASS");
  expect(readFile(folder, "bash/trace.md")).toBe(block("$ set -x", "$ echo a", "+ echo a", "a"));
  for (const [name, text] of Object.entries(kept))
    expect([codes[name], readFile(folder, name)]).toEqual(["FAIL", text]);
  expect(stderr.match(/not updated: /g)).toHaveLength(6);
});
