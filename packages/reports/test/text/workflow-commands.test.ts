import fc from "fast-check";
import { workflowCommand } from "../../src/text/workflow-commands.ts";
import { printRun } from "../../support/console.ts";
import { result, SEEDED, textWith } from "../../support/records.ts";

const commandLike = textWith("::", ":", "error", "#", "##[", "]", "\n", "\r", " ", "\t", "\x85", "\u3000", "%0A", ",");
const UNDER_ACTIONS = { environment: { GITHUB_ACTIONS: "true" } };

test("under Actions, no name, log or diagnostic on the console is a command", () => {
  const property = fc.property(commandLike, commandLike, (name, output) => {
    const results = [result(name, "FAIL", { suiteName: name, output })];
    const run = printRun(results, { testOutput: "all", rerunCommand: () => name }, UNDER_ACTIONS);
    run.diagnose("warning", output);
    const lines = run.both().split(/[\r\n]/);
    expect(lines.filter((line) => /^\p{White_Space}*::|##\[/u.test(line))).toEqual([]);
  });
  fc.assert(property, SEEDED);
});

test("a backslash is all that is added, and only under Actions", () => {
  const results = [result("a", "FAIL", { output: "  ::error::x\nstd::string ##[group]" })];
  const printed = (setting) => printRun(results, { testOutput: "all" }, setting).stdout();
  expect(printed(UNDER_ACTIONS)).toContain("\n  \\::error::x\nstd::string ##\\[group]\n");
  expect(printed()).toContain(results[0].output);
});

test("a command is one line, and its property decodes to the value given", () => {
  const property = fc.property(commandLike, commandLike, (title, message) => {
    const [, encoded] = /^::error title=([^:,\r\n]*)::[^\r\n]*\n$/.exec(workflowCommand("error", { title }, message));
    expect(decodeURIComponent(encoded)).toBe(title);
  });
  fc.assert(property, SEEDED);
});
