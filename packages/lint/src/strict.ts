import { markAhead, type RunWrapper } from "@tslit/core";
import { formatFinding } from "./finding.ts";
import { lintTests } from "./lint.ts";

/**
 * Fails a test that has findings, whatever came of running it. That holds for an unsupported test too, since a
 * misspelled feature is what makes a test unsupported everywhere.
 */
export const strictWrapper: RunWrapper = markAhead<RunWrapper>(async (test, context, run) => {
  // A test that will fail must not be passed over in a worker. One that has its turn may yet be changed by --update-tests.
  const early = context.turn.isAhead ? lintTests([test]) : undefined;
  if (early?.length) await context.takeTurn();
  const outcome = await run();
  if (outcome.code === "EXCLUDED") return outcome;
  const findings = early ?? lintTests([test]);
  const [first] = findings;
  if (first === undefined) return outcome;

  // Core makes FAIL into XFAIL for a test that --xfail names, whatever the outcome says. It leaves UNRESOLVED alone.
  const code = outcome.code === "UNRESOLVED" || context.isExpectedToFail(test, false) ? "UNRESOLVED" : "FAIL";
  const report = findings.map((finding) => `${formatFinding(finding, process.cwd())}\n`).join("");
  return {
    ...outcome,
    code,
    expectsFailure: false,
    output: `${report}\nUnder --strict, these findings fail the test.\n\n${outcome.output ?? ""}`,
    location: { file: first.file, line: first.line, message: `${first.message}; ${first.fix}` },
  };
});
