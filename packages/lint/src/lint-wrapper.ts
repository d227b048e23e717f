import type { FailureLocation } from "@tslit/base";
import { markAhead, type Outcome, type RunWrapper } from "@tslit/core";
import { formatFinding, type Finding } from "./findings/finding.ts";
import { silentFaults } from "./lint.ts";

const MAX_EXCERPT_LINES = 10;

/**
 * Fails a test that has findings, whatever came of running it. That holds for an unsupported test too, since a
 * misspelled feature is what makes a test unsupported everywhere. A suite of lit's is linted only under `strict`.
 */
export function lintWrapper({ strict = false }: { readonly strict?: boolean }): RunWrapper {
  return markAhead<RunWrapper>(async (test, context, run) => {
    if (!(test.config.lint ?? (strict || !test.suite.isLitSuite))) return run();
    // A test that will fail must not be passed over in a worker. One that has its turn may yet be changed by --update-tests.
    const early = context.turn.isAhead ? silentFaults(test) : undefined;
    if (early?.length) await context.takeTurn();
    const outcome = await run();
    if (outcome.code === "EXCLUDED" || outcome.code === "UNRESOLVED") return outcome;
    const findings = early ?? silentFaults(test);
    return findings.length === 0 ? outcome : failedBy(findings, outcome);
  });
}

function failedBy(findings: readonly Finding[], outcome: Outcome): Outcome {
  const lines = findings.map((finding) => formatFinding(finding, process.cwd()));
  const { file, line, message, fix, rule } = findings[0]!;
  const hint = `If the line is as you meant it, write 'tslit-ignore' in a comment above it.`;
  const location: FailureLocation = {
    file,
    line,
    kind: "malformed",
    message: `${message}; ${fix} [${rule}]`,
    excerpt: [...lines.slice(1, MAX_EXCERPT_LINES), hint].join("\n"),
  };
  const output = `${lines.join("\n")}\n\n${outcome.output ?? ""}`;
  return { ...outcome, code: "FAIL", expectsFailure: false, output, location };
}
