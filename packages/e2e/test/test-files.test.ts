import fs from "node:fs";
import path from "node:path";
import { config, execute, project, readFile, tslit, withReport, writeFiles } from "../support/project.ts";
import { pidIn, start } from "../support/running.ts";

test("a second run of a suite leaves the live files of the first alone", async () => {
  const folder = project({
    "lit.cfg.ts": config(),
    "sub/a.test": `RUN: printenv WHO > %t
      RUN: sh -c 'test $WHO = second || { echo $$ > pid; until test -e go; do sleep 0.02; done; }'
      RUN: printenv WHO | diff - %t\n`,
  });
  const first = start(folder, ["-v", "--pass-env=WHO", "."], { WHO: "first" });
  await pidIn(path.join(folder, "sub/pid"));
  const second = tslit(folder, ["--pass-env=WHO", "."], { env: { WHO: "second" } });
  writeFiles(folder, { "sub/go": "" });
  expect([await first.ended, second.status, readFile(folder, "sub/Output/a.test.tmp")]).toEqual([0, 0, "first\n"]);

  tslit(folder, ["--pass-env=WHO", "."], { env: { WHO: "second" } });
  expect([readFile(folder, "sub/Output/a.test.tmp"), fs.readdirSync(path.join(folder, "Output"))]).toEqual([
    "second\n",
    [],
  ]);
});

describe("under isolate", () => {
  const IS_FRESH = `sh -c 'test -z "$(ls -A)$(ls -A "$HOME")" && touch left "$HOME/left"'`;
  const batch = `import { runProgram } from "tslit";
    export default { testFormat: { name: "Batch", batch: (tests) => [tests], async runBatch(tests, context) {
      for (const test of tests) {
        const program = { argv: ["sh", test.sourcePath], cwd: test.execDirectory, env: context.environment(test) };
        const { ending } = await runProgram(program, context);
        context.report(test, { code: ending.exitCode === 0 ? "PASS" : "FAIL" });
      }
    } } };`;

  test("each test and attempt starts empty and outside the project, and a failure's files stay until the next run", () => {
    const folder = project({
      "package.json": '{ "type": "module" }',
      "tmp/.keep": "",
      "t/lit.cfg.ts": config("isolate: true"),
      "t/a.test": `RUN: ${IS_FRESH}\nRUN: not git rev-parse\nRUN: echo 'require("fs")' > a.js && node a.js\n`,
      "t/b.test": `RUN: ${IS_FRESH}\nRUN: mkdir %t && cd %t && not git rev-parse\n`,
      "t/batch/lit.local.cfg.ts": batch,
      "t/batch/c.test": IS_FRESH,
      "t/batch/d.test": IS_FRESH,
      "t/fails.test": "RUN: echo evidence > file && false\n",
      "t/flaky.test": `ALLOW_RETRIES: 1\nRUN: ${IS_FRESH} && mkdir %t\nRUN: sh -c 'test -e %S/flag || ! touch %S/flag'\n`,
      "t/page/lit.local.cfg.ts": `export default { testFormat: "Transcript", suffixes: [".md"] };`,
      "t/page/e.md": `\`\`\`console\n$ ${IS_FRESH}\n$ not git rev-parse 2> /dev/null\n\`\`\`\n`,
    });
    execute(folder, ["git", "init", "-q"]);
    const env = { TMPDIR: path.join(folder, "tmp") };
    const { codes, outputs, stderr } = withReport(tslit, folder, ["-j2", "t"], { env });
    expect(Object.values(codes).join(" ")).toBe("PASS PASS PASS PASS FAIL FLAKYPASS PASS");
    const [, kept] = /kept in (.*)/.exec(outputs["fails.test"]);
    expect([readFile(kept, "work/file"), stderr]).toEqual(["evidence\n", expect.stringContaining(kept)]);
    expect(fs.readdirSync(path.dirname(kept)).sort()).toEqual([".ended", path.basename(kept)]);

    expect(tslit(folder, ["t/b.test"], { env }).status).toBe(0);
    expect(fs.readdirSync(env.TMPDIR)).toEqual([".keep"]);
  });

  test("--update-tests changes the test itself", () => {
    const folder = project({
      "lit.cfg.ts": config("isolate: true"),
      "a.test": "RUN: echo new > out\nRUN: diff %S/expected out\n",
      expected: "old\n",
    });
    tslit(folder, ["-u", "."]);
    expect(readFile(folder, "expected")).toBe("new\n");
  });
});
