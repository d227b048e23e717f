import type { FailureLocation } from "@tslit/base";
import { markAhead, type Outcome, type RunWrapper, type Test } from "@tslit/core";
import type { ScriptContext } from "@tslit/formats";
import { formatFinding, type Finding } from "./findings/finding.ts";
import { lintForRun } from "./lint.ts";

const MAX_EXCERPT_LINES = 10;

/**
 * Fails a test that has findings, whatever came of running it. That holds for an unsupported test too, since a
 * misspelled feature is what makes a test unsupported everywhere. A suite of lit's is linted only under `strict`.
 */
export function lintWrapper({ strict = false }: { readonly strict?: boolean }): RunWrapper {
  const runLinted = async (test: Test, context: ScriptContext, run: () => Promise<Outcome>): Promise<Outcome> => {
    // A test that has its turn is linted afterwards, since --update-tests may yet change it.
    if (!context.turn.isAhead) return judge(await run(), lintForRun(test).findings);
    const { findings, script } = lintForRun(test);
    // A test that will fail must not be passed over in a worker.
    if (findings.length > 0) await context.takeTurn();
    else context.script = script;
    return judge(await run(), findings);
  };
  return markAhead<RunWrapper>((test, context, run) =>
    (test.config.lint ?? (strict || !test.suite.isLitSuite)) ? runLinted(test, context, run) : run(),
  );
}

function judge(outcome: Outcome, findings: readonly Finding[]): Outcome {
  if (findings.length === 0 || outcome.code === "EXCLUDED" || outcome.code === "UNRESOLVED") return outcome;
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
