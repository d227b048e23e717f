import { project } from "../../../e2e/support/project.ts";
import { runScript, shutDownPool } from "../../src/index.ts";
import { script } from "../../support/scripts.ts";

afterAll(shutDownPool);

const runInBash = (lines, fields) =>
  runScript(script(lines, { bashScriptPath: `${project()}/a b/x.script`, ...fields }));

test("lines share one shell, announce themselves and stop at the first failure", async () => {
  const { ending, transcript, stderrTranscript } = await runInBash(["A=1", "", "(echo $A)", "missing", "echo 2"]);
  expect(ending).toMatchObject({ kind: "failed", exitCode: 127, line: 4, failure: { kind: "not-found" } });
  expect(transcript).toBe("1\n");
  expect(stderrTranscript).toContain(
    "A=1 # RUN: at line 1\n+ A=1\nRUN: at line 2 has no command after substitutions\n(echo $A) # RUN: at line 3\n",
  );
});

test("pipefail is the script's choice", async () => {
  expect((await runInBash("false | true")).ending.kind).toBe("failed");
  expect((await runInBash("false | true", { pipefail: false })).ending.kind).toBe("passed");
});

test("a file's contents stay one piece", async () => {
  const line = ["printf '<%s>' x", { contentsOf: [{ literal: "a b" }, ".txt"] }];
  expect((await runInBash([line], { files: { "a b.txt": "1 *\n" } })).transcript).toBe("<x1 *>");
});

test("the four tools are on the PATH, unless they are turned off", async () => {
  const files = { in: "#--- a\nCHECK: 2\n" };
  const lines = ["split-file in .", "seq 3 | FileCheck a", "seq 3 | not count 2"];
  expect((await runInBash(lines, { files })).ending).toEqual({ kind: "passed" });
  expect((await runInBash('echo "$PATH"', { builtinTools: "never" })).transcript).toBe(`${process.env.PATH}\n`);
});

test.each([
  [["exit 0", "false"], 2],
  [[":", "exec true", "", "false", "false"], 4],
  [["trap 'exit 0' EXIT", "set -e; false; :"], 2],
  [["exec 2> /dev/null", ":", "exit", "false"], 4],
  [[":", "exit 0; false"], 2],
  [["exec true && false"], 1],
  [["if true; then exit 0; fi"], undefined],
  [[":", "exit 0"], undefined],
  [["(exit 0)", ":", "exit 0", ""], undefined],
  [["exec 2>&1", ":"], undefined],
  [["exec 2> /dev/null", "ulimit -f 0", ":", ":"], undefined],
  [["seq 200000 >&2", "seq 200000 >&2"], undefined],
])("in %j the first line that never ran, and fails the test, is %s", async (lines, line) => {
  const failure = { line, kind: "malformed", message: expect.stringContaining("never ran") };
  expect((await runInBash(lines)).ending).toMatchObject(line ? { kind: "failed", failure } : { kind: "passed" });
});

test.each([[["trap 'exit 0' EXIT", "false"]], [["ulimit -f 0", "false"]]])(
  "%j fails as its last line does",
  async (lines) => {
    expect((await runInBash(lines)).ending).toMatchObject({ kind: "failed", exitCode: 1 });
  },
);

test("set -e holds in the last line", async () => {
  expect((await runInBash(["set -e", "false; true"])).ending.kind).toBe("failed");
});

test("with expandVariables an unset variable is an error", async () => {
  expect((await runInBash("! false $NONE", { expandVariables: true })).ending.kind).toBe("failed");
  expect((await runInBash("! false $NONE")).ending.kind).toBe("passed");
});
