// What people meet as they move a cram suite or a folder of fixtures to tslit.
import { config, project, readFile, tslit, withReport } from "../support/project.ts";

const causes = ({ report }) =>
  Object.fromEntries(report.tests.map((test) => [test.name.split(" :: ")[1], test.tslit.cause]));

test("--init adopts cram's files, and a program that a pipeline does not find is one cause and no update", () => {
  const piped = "  $ ./missing | sort\n  hello\n";
  const folder = project({ "t/piped.t": piped, "t/plain.t": "  $ true\n  $ ./missing\n", "t/false.t": "  $ false\n" });
  tslit(folder, ["--init", "t"]);
  const cause = causes(withReport(tslit, folder, ["t"]));
  expect(Object.keys(cause)).toEqual(["false.t", "piped.t", "plain.t"]);
  expect(cause["piped.t"]).toMatch(/^not-found/);
  expect(cause["piped.t"]).toBe(cause["plain.t"]);
  expect(cause["false.t"]).toContain("expected exit status");
  expect([tslit(folder, ["-u", "t/piped.t"]).status, readFile(folder, "t/piped.t")]).toEqual([1, piped]);
});

const goldenSuite = (options, files) =>
  project({
    "lit.cfg.ts": `import { golden } from "tslit";
      export default { name: "s", suffixes: [".in"], testFormat: golden({ command: "cat %s", expected: ".out", ${options} }) };`,
    ...files,
  });
const FIXTURES = { "a.in": "a\n", "a.out": "  a\n", "b.in": "b\n\n", "b.out": "b\n", "c.in": "c\n", "c.out": "d\n" };

test("a difference in white space and a missing golden file are named as such", () => {
  const run = withReport(tslit, goldenSuite("", { ...FIXTURES, "x.in": "x\n", "y.in": "y\n" }), []);
  const cause = causes(run);
  expect(cause["a.in"]).toContain("only in the white space");
  expect(run.outputs["b.in"]).toContain("the output has one more empty line at its end");
  expect(cause["x.in"]).toContain("with the expected output");
  expect(cause["x.in"]).toBe(cause["y.in"]);
});

test("normalize applies to both sides, and one that returns nothing passes no test", () => {
  const codes = (normalize) =>
    Object.values(withReport(tslit, goldenSuite(`normalize: ${normalize}`, FIXTURES), []).codes);
  expect(codes("(text) => text.trim()")).toEqual(["PASS", "PASS", "FAIL"]);
  expect(codes("(text) => { text.trim(); }")).toEqual(["UNRESOLVED", "UNRESOLVED", "UNRESOLVED"]);
});

test.each([
  ["process.exit(0)", true],
  ["0", false],
])("a command in process that ends with %s gets a note that it gains nothing: %s", (ending, isNoted) => {
  const folder = project({
    "lit.cfg.ts": config('commands: { tool: "./tool.ts" }'),
    "tool.ts": `export default () => ${ending};`,
    "a.test": "RUN: tool\n".repeat(8),
  });
  const { status, stderr } = tslit(folder, []);
  expect([status, stderr.includes("is loaded again for each call")]).toEqual([0, isNoted]);
});
