import fs from "node:fs";
import { rootCause } from "../../base/src/index.ts";
import { cleanEnvironment } from "../../e2e/support/project.ts";
import { runScript, shutDownPool } from "../src/index.ts";
import { script } from "../support/scripts.ts";

afterAll(shutDownPool);

const FILES = {
  "a.c": "a\n",
  check: "CHECK: b\n",
  crash: "#!/bin/sh\necho a\necho 'tool: Assertion x failed.' >&2\nseq 20 >&2\nkill -ABRT $$\n",
  reject: "#!/bin/sh\necho \"tool: Unknown command line argument '$1'.\" >&2\nexit 1\n",
  warn: "#!/bin/sh\necho careful >&2\n",
};

async function run(lines, inBash, { expects, ...fields } = {}) {
  const made = script(lines, { files: FILES, ...fields });
  const bashScriptPath = inBash ? `${made.cwd}/x.script` : undefined;
  const result = await runScript({ ...made, bashScriptPath, lines: made.lines.map((line) => ({ ...line, expects })) });
  return { ...result, cwd: made.cwd };
}
const PAGE = { record: { lines: true }, dialect: "bash" };

describe.each([false, true])("in bash: %s", (inBash) => {
  test.each([
    [["cd nope; rm -f *.c"]],
    [["cd nope && true; rm -f *.c"]],
    [["pushd nope", "rm -f *.c"]],
    [["cd a.c", "not cat x", "rm -f *.c"]],
    [["cd nope || true; cd nope; rm -f *.c"]],
  ])("%j ends at the cd, in RUN lines and in a page", async (lines) => {
    for (const fields of [{}, PAGE]) {
      const { ending, cwd } = await run(lines, inBash, fields);
      expect(ending).toMatchObject({
        kind: "failed",
        line: 1,
        failure: { message: expect.stringMatching(/wrong folder/) },
      });
      expect(fs.readdirSync(cwd).filter((name) => /\.(c|fault)$/.test(name))).toEqual(["a.c"]);
    }
  });

  test.each([
    "cd nope || true",
    "cd nope && false || true",
    "! cd nope",
    "echo 'cd nope || x' | grep -q '^cd'",
    "not diff a.c check > /dev/null",
    "not diff a.c nope 2>&1 | grep -q nope",
    "true &",
    "grep x nope || true",
    "not grep x nope 2>&1 | grep -q nope",
    "echo a | sleep 1000 &",
  ])("%j passes", async (line) => {
    expect((await run([line, "true"], inBash)).ending).toEqual({ kind: "passed" });
  });

  test.each([
    ["! missing", "not-found", /'missing': command not found/],
    ["! ./missing 2> /dev/null", "not-found", /not found/],
    ["./missing || true", "not-found", /'\.\/missing': command not found/],
    ["missing 2> /dev/null; true", "not-found", /'missing'/],
    ["sh -c missing", "not-found", /127/],
    ["not diff a.c nope &> /dev/null", "exit", /nope does not exist/],
    ["not --crash sh -c missing", "not-found", /not found/],
    ["not grep x nope", "exit", /nope does not exist/],
    ["! grep -q x nope", "exit", /nope does not exist/],
    ["! cmp nope a.c", "exit", /nope does not exist/],
    ["echo b | not FileCheck check --implicit-check-not='{{(}}'", "malformed", /could not parse -implicit-check-not/],
    ["echo b | not FileCheck nope", "malformed", /could not open 'nope'/],
    ["sh -c 'exit 3' &", "exit", /exited with status 3, and no 'wait' checked it/],
    ["./crash &", "signal", /SIGABRT, and no 'wait'/],
  ])("%j fails as %s", async (line, kind, message) => {
    const { ending } = await run(["true", line, "true"], inBash);
    expect(ending).toMatchObject({
      kind: "failed",
      failure: { line: 2, kind, message: expect.stringMatching(message) },
    });
  });

  test("a plain wait fails for a job that did", async () => {
    expect((await run(["sh -c 'exit 3' &", "wait"], inBash)).ending.kind).toBe("failed");
  });

  const STUBBORN = "sh -c 'trap \"exit 1\" TERM; touch up; while :; do sleep 0.05; done' &";
  const until = (file) => `sh -c 'until test -e ${file}; do sleep 0.01; done; sleep 0.2'`;
  test.each([
    [["not timeout 100 missing"], "failed"],
    [["sleep 1000 | FileCheck check &"], "failed"],
    [["sh -c 'touch up; exit 3' &", until("up"), "sleep 1000 &", "kill $!"], "failed"],
    [["sh -c 'touch up; exit 3' &", until("up"), "true &", "wait $!"], "failed"],
    [[STUBBORN, until("up"), "kill $!"], "passed"],
  ])("%j has %s", async (lines, kind) => {
    expect((await run(lines, inBash, { expandVariables: true })).ending.kind).toBe(kind);
  });

  test("a page fails for a job that did, unless it waits for it", async () => {
    const page = (...lines) =>
      run(["sh -c 'touch up; exit 3' &", ...lines], inBash, { ...PAGE, expandVariables: true });
    expect((await page(until("up"))).ending).toMatchObject({ kind: "failed", failure: { line: 1 } });
    const { ending, lines } = await page("wait $!");
    expect([ending.kind, lines[1].status]).toEqual(["passed", 3]);
  });

  test("a page goes on after the faults that it expects", async () => {
    const { ending, lines } = await run(["cd nope", "missing"], inBash, {
      ...PAGE,
      expects: ["failed-cd", "missing-program"],
    });
    expect([ending.kind, ...lines.map(({ status }) => status)]).toEqual(["passed", 1, 127]);
  });

  test.each([
    ["./crash | FileCheck check", "signal", /^tool: Assertion x failed\.\n1\n/m],
    ["true && ./crash 2>&1 | FileCheck check", "signal", /^tool: Assertion x failed\./m],
    ["./reject -x | FileCheck check", "exit", /^tool: Unknown command line argument '-x'\.$/],
  ])("the first command of %j is the cause", async (line, kind, excerpt) => {
    const { failure } = (await run(line, inBash)).ending;
    expect(rootCause(failure)).toMatchObject({
      file: "a.test",
      line: 1,
      kind,
      excerpt: expect.stringMatching(excerpt),
    });
    expect(rootCause(failure).command.argv[0]).toMatch(/^\.\/(crash|reject)$/);
    expect(failure.message).not.toContain("write 2>&1");
  });

  test("a failed `not` says whether its command succeeded or crashed", async () => {
    expect((await run("not true", inBash)).ending.failure.message).toMatch(/it succeeded/);
    expect((await run("not ./crash", inBash)).ending.failure).toMatchObject({
      kind: "signal",
      command: { signal: "SIGABRT" },
    });
  });

  test("2>&1 is advised only where it would give FileCheck some input", async () => {
    expect((await run("./warn | FileCheck check", inBash)).ending.failure.message).toMatch(
      /input is empty.*write 2>&1/,
    );
    expect((await run("true 2>&1 | FileCheck check", inBash)).ending.failure.message).toMatch(/input is empty$/);
  });

  test("a mismatch has its place and an excerpt", async () => {
    const { ending, cwd } = await run("echo a | FileCheck check", inBash);
    expect(ending.failure).toMatchObject({ file: `${cwd}/check`, line: 1, column: 8, kind: "mismatch" });
    expect(ending.failure.excerpt).toMatch(/^- b\n. a/);
    expect((await run("diff a.c check", inBash)).ending.failure).toMatchObject({
      kind: "mismatch",
      excerpt: "- a\n+ CHECK: b",
    });
  });

  test.each(["true --token $TOKEN", "echo $TOKEN", "false $PIN", 'T="$TOKEN"; ./reject "x$T"'])(
    "%j shows no secret",
    async (line) => {
      const env = { ...cleanEnvironment(), TOKEN: "it's-a/s3cret", PIN: "q7z" };
      const fields = { env, secretVariables: ["TOKEN", "PIN"], expandVariables: true, record: {} };
      const { ending, transcript, stderrTranscript } = await run(line, inBash, fields);
      expect(JSON.stringify([ending, transcript, stderrTranscript])).not.toMatch(/s3cret|q7z/);
    },
  );
});

test("ulimit holds under env", async () => {
  expect((await run(["ulimit -n 50", "env A=1 sh -c 'ulimit -n'"], false)).stdout).toBe("50\n");
});

test("a redirect from a missing file is a failure of its line", async () => {
  const { failure } = (await run(["true", "cat < nope"], false)).ending;
  expect(failure).toMatchObject({
    line: 2,
    message: expect.stringMatching(/\(cat\): cannot read .*nope: No such file or directory$/),
  });
});
