import { diagnoseTo } from "@tslit/core";
import { formatFinding, lintTests } from "@tslit/lint";
import { withoutWorkflowCommands } from "@tslit/reports";
import { EXIT_STATUS } from "../exit-status.ts";
import { runOptionsOf } from "../options/run-options.ts";
import { createConsole } from "../output/reporters.ts";
import { withTests } from "../run/find-tests.ts";
import { resolveOptions } from "../run/options.ts";
import { createModuleLoader } from "../run/run.ts";
import { planRun } from "../run/plan.ts";
import type { Invocation } from "./command.ts";

/** Lints the tests that the same command would have run. */
export async function lintCommand(invocation: Invocation): Promise<number> {
  const { env, terminal } = invocation;
  const emit = createConsole(invocation);
  const options = resolveOptions(runOptionsOf(invocation, env, emit));
  return withTests({ ...options, lint: true }, createModuleLoader(), emit, (discovery) => {
    const diagnose = diagnoseTo(emit);
    const { tests } = planRun(discovery.tests, options, diagnose);
    const findings = lintTests(tests);
    withoutWorkflowCommands(terminal.stdout, env).write(
      findings.map((finding) => `${formatFinding(finding, options.cwd)}\n`).join(""),
    );
    diagnose("note", `${findings.length} finding(s) in ${tests.length} test(s)`);
    return findings.length > 0 ? EXIT_STATUS.testFailed : EXIT_STATUS.success;
  });
}
