import { bin, execute, project } from "../../../e2e/support/project.ts";

const folder = project({ "a.check": "CHECK: first\nCHECK: last\n" });
const run = (input: string, env = {}) =>
  execute(folder, [process.execPath, bin("tslit-filecheck"), "a.check"], { input, env });

test("reads a long standard input to its end", () => {
  expect(run(`first\n${"middle\n".repeat(500_000)}last\n`)).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("writes all of a long report, and heeds FILECHECK_OPTS", () => {
  const { status, stderr } = run("first\n".repeat(20_000), { FILECHECK_OPTS: "-dump-input=always" });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^a\.check:2:8: error: CHECK: expected string not found in input\n/);
  expect(stderr).toMatch(/20000: first \n.*\n>>>>>>\n$/);
});
