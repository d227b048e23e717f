import { hasFailure, type Discovery, type Reporter, type RunRecord, type Test } from "@tslit/core";
import { withoutWorkflowCommands } from "@tslit/reports";
import { underBazel, withBazelOptions } from "../ci/bazel.ts";
import { exitStatusOf } from "../exit-status.ts";
import { runOptionsOf } from "../options/run-options.ts";
import { Broadcast } from "../output/broadcast.ts";
import { repeatSummary } from "../output/repeat-summary.ts";
import { createConsole, createReporters } from "../output/reporters.ts";
import { rerunCommand } from "../output/rerun-command.ts";
import { withOrderlyStops } from "../process/interruptions.ts";
import { v8Tuner } from "../process/tune-v8.ts";
import { withTests } from "../run/find-tests.ts";
import { resolveOptions } from "../run/options.ts";
import { createModuleLoader } from "../run/run.ts";
import { runTests } from "../run/run-tests.ts";
import { StopSwitch } from "../run/stop-switch.ts";
import type { Invocation } from "./command.ts";

export async function runCommand(invocation: Invocation): Promise<number> {
  const { env, terminal, values } = invocation;
  let tests: readonly Test[] = [];
  const screen = createConsole(invocation, (failed) => rerunCommand(invocation, tests, failed));
  const broadcast = new Broadcast(silentWhenEmpty(screen), [...(await createReporters(invocation)), v8Tuner()]);
  const { emit } = broadcast;
  const options = resolveOptions(withBazelOptions(runOptionsOf(invocation, env, emit), env));
  const stops = new StopSwitch();

  const runAll = (discovery: Discovery): Promise<RunRecord> => {
    ({ tests } = discovery);
    return withOrderlyStops(stops, terminal, emit, () => runTests(discovery, options, emit, stops));
  };
  const record = await underBazel(env, () => withTests(options, createModuleLoader(), emit, runAll));

  if (options.repeat > 1) withoutWorkflowCommands(terminal.stdout, env).write(repeatSummary(record));
  const status = exitStatusOf(record, {
    stopReason: stops.reason,
    hadError: broadcast.hadError,
    ignoreFail: values.ignoreFail,
    failFlaky: values.failFlaky,
  });
  if (status === 0 && hasFailure(record.results))
    terminal.stderr.write("\nExiting with status 0 instead of 1 because '--ignore-fail' was specified.\n");
  return status;
}

/** An empty shard still writes its reports, but has nothing to show. */
function silentWhenEmpty(screen: Reporter): Reporter {
  let isEmpty = false;
  return (event) => {
    if (event.type === "run-start") isEmpty = event.tests.length === 0;
    return isEmpty && event.type !== "diagnostic" ? undefined : screen(event);
  };
}
