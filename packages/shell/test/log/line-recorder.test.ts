import { project } from "../../../e2e/support/project.ts";
import { runScript, shutDownPool } from "../../src/index.ts";
import { script } from "../../support/scripts.ts";

afterAll(shutDownPool);

async function record(lines, fields) {
  const result = await runScript(script(lines, { record: { lines: true }, dialect: "bash", ...fields }));
  return {
    ending: result.ending,
    lines: result.lines.map(({ status, head }) => [status, Buffer.from(head).toString()]),
  };
}

const inBash = () => ({ bashScriptPath: `${project()}/a b/x.script` });

describe.each([
  ["the internal shell", () => ({})],
  ["bash", inBash],
])("record.lines in %s", (_, fields) => {
  test("keeps each line's status and both of its streams in order, and goes on after a failure", async () => {
    const lines = ["sh -c 'echo 1; echo 2 >&2; printf 3; exit 4'", "", "echo a | cat"];
    expect(await record(lines, fields())).toEqual({
      ending: { kind: "passed" },
      lines: [
        [4, "1\n2\n3"],
        [0, ""],
        [0, "a\n"],
      ],
    });
  });

  test.each([
    ["! echo a | grep b", 0, ""],
    ["! echo a | grep a", 1, "a\n"],
    ["! true | false && echo yes", 0, "yes\n"],
    [">&2 echo a", 0, "a\n"],
    ["echo a >f; >f; <f cat;", 0, ""],
    ['echo "2">f; cat f', 0, "2\n"],
  ])("reads %j as it is typed at a terminal", async (line, ...expected) => {
    expect((await record([line], { expandVariables: true, ...fields() })).lines).toEqual([expected]);
  });

  test("keeps the standard error of a line apart if it is asked to", async () => {
    const made = script(["echo a; echo b >&2", "echo c; echo d >&2"], { record: { lines: true }, ...fields() });
    const { lines } = await runScript({ ...made, lines: [{ ...made.lines[0], splitsStreams: true }, made.lines[1]] });
    const texts = lines.flatMap((line) => [line, line.stderr]).map((part) => part && Buffer.from(part.head).toString());
    expect(texts).toEqual(["a\n", "b\n", "c\nd\n", undefined]);
  });

  test("ends at a missing program, even one whose status is lost", async () => {
    const { ending, lines } = await record(["missing 2>/dev/null || true", "echo a"], fields());
    expect(ending).toMatchObject({ kind: "failed", line: 1, failure: { kind: "not-found" } });
    expect(lines.map(([status]) => status)).toEqual([undefined]);
  });
});

test("bash that exits before the last line has failed, and in the last line gives that its status", async () => {
  expect((await record(["exit 0", "echo a"], inBash())).ending).toMatchObject({ kind: "failed", exitCode: 0, line: 1 });
  expect(await record(["exit 3"], inBash())).toEqual({ ending: { kind: "passed" }, lines: [[3, ""]] });
});

test.each([
  [["alias hi='echo hello'", "hi"], 0, "hello\n"],
  [["IFS=1", "false"], 1, ""],
  [["printf() { echo mine; }; eval() { :; }; test() { false; }", "printf x"], 0, "mine\n"],
  [["set -x", "echo a"], 0, "+ echo a\na\n"],
  [["set -e", "! true", "echo $?"], 0, "1\n"],
  [["cat <<E\ncd a || b\nE"], 0, "cd a || b\n"],
  [["# a comment"], 0, ""],
])("in bash %j ends as it does at a terminal", async (lines, ...expected) => {
  const result = await record(lines, inBash());
  expect([result.ending.kind, result.lines.at(-1)]).toEqual(["passed", expected]);
});

test("an open quote does not take in the lines after it", async () => {
  const { ending, lines } = await record(["echo 'a", "echo b'"], inBash());
  expect([ending.line, ending.failure.kind, lines.length]).toEqual([1, "malformed", 1]);
});
