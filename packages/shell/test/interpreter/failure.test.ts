import { runScript, shutDownPool } from "../../src/index.ts";
import { script, withStatus } from "../../support/scripts.ts";

afterAll(shutDownPool);

const FILES = {
  exit: "#!/bin/sh\nexit $1\n",
  crash: "#!/bin/sh\necho a\nkill -SEGV $$\n",
  check: "CHECK: b\n",
  "own/FileCheck": '#!/bin/sh\nprintf "/a/b:7:8: error: $1\\nX: a\\n" >&2\nexit 1\n',
};

async function run(line, inBash) {
  const made = script(line, { files: FILES });
  return withStatus(await runScript(inBash ? { ...made, bashScriptPath: `${made.cwd}/script` } : made), made);
}

describe.each([false, true])("not --status, in bash: %s", (inBash) => {
  test.each([
    ["not --status=3 ./exit 3", true],
    ["not --status=3 ./exit 4", false],
    ["not --status=3 ./exit 0", false],
    ["not --status=0 ./exit 0", true],
    ["not --status=127 ./exit 127", true],
    ["not --status=127 missing", false],
    ["not --status=139 ./crash", false],
    ["not --status=1 not ./exit 0", true],
    ["not not --status=3 ./exit 4", true],
    ["not --status=256 ./exit 0", false],
    ["not --status= ./exit 0", false],
    ["not --crash --status=1 ./crash", false],
  ])("%s passes: %s", async (line, passes) => {
    expect((await run(line, inBash)).status === 0).toBe(passes);
  });
});

test.each([
  ["./exit 3 'a b'", "command failed with exit status: 3 (./exit 3 'a b')"],
  ["./crash", "command failed with exit status: -11 (./crash): it was ended by SIGSEGV"],
  ["./exit 139", /139 \(\.\/exit 139\): .*SIGSEGV/],
  ["not ./exit 0", /\(not \.\/exit 0\): it succeeded, but a failure was expected$/],
  ["not ./crash", /: it was ended by SIGSEGV, which 'not' takes for a crash$/],
  ["not --status=3 ./exit 4", /^command failed \(not .*\): it exited with status 4, but status 3 was expected$/],
  ["./exit 2 | FileCheck check", /: its input is empty; before that, \.\/exit 2 exited with status 2$/],
  ["./missing", /'\.\/missing': command not found; the current folder is \//],
  ["./crash | count 2", /\(count 2\); before that, \.\/crash was ended by SIGSEGV$/],
  ["missing", /127 \(missing\): 'missing': command not found$/],
  [`./exit 1 ${"/long/path/".repeat(20)}file 'a\nb'`, "command failed with exit status: 1 (./exit 1 file 'a\\nb')"],
])("%.30s is summed up in one line", async (line, summary) => {
  expect((await run(line)).ending.failure.message).toMatch(summary);
});

test("a check that fails after a crash names the crash", async () => {
  expect((await run("./crash | FileCheck check")).ending.failure.message).toMatch(/SIGSEGV$/);
});

test.each([
  ["echo '/a/b:7:8: error: X-NEXT: is not on the line after the previous match' >&2", undefined],
  ["own/FileCheck 'X-NEXT: is not on the line after the previous match'", 7],
  ["own/FileCheck 'X: expected string not found in input'", 7],
  ["own/FileCheck 'X: expected string not found in input' || false", undefined],
  ["own/FileCheck 'x: is not a type'", undefined],
])("in bash, %s has the failed check at line %s", async (line, expected) => {
  expect((await run(line, true)).ending.failure?.line ?? 1).toBe(expected ?? 1);
});

test.each([false, true])("a broken pipe is named, with pipefail, in a short log; in bash: %s", async (inBash) => {
  const { ending, transcript, stderrTranscript } = await run("yes | head -n 1", inBash);
  expect(ending.failure.message).toMatch(/\(yes.*SIGPIPE.*pipefail made that a failure/);
  expect((transcript + stderrTranscript).split("\n").length).toBeLessThan(30);
});
