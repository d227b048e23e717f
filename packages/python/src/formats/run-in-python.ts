import type { Outcome, RunContext, Test } from "@tslit/core";
import { toolFolder } from "@tslit/shell";
import type { Ending, Order } from "../protocol/format-messages.ts";
import type { Workers } from "./workers.ts";

/** In the traceback that Python writes for a crash or a hang. */
const OWN_FRAMES = /^ {2}File "<(?:tslit_\w+|string)>".*\n/gm;

type Subject = Pick<Order, "test" | "format">;

export interface RunSetup {
  readonly workers: Workers;
  /** That of the command line, which overrides each config's. */
  readonly timeoutSeconds: number | undefined;
}

export interface PythonRun {
  readonly outcome: Outcome;
  /** What the test updaters said that they did. */
  readonly updates: readonly string[];
}

/** Has a worker call the `execute` of the test's Python format. `subject` is how Python knows the two. */
export async function runInPython(
  test: Test,
  subject: Subject,
  context: RunContext,
  { workers, timeoutSeconds }: RunSetup,
): Promise<PythonRun> {
  const limitSeconds = timeoutSeconds ?? test.config.timeout;
  return readEnding(
    await workers.run(
      orderOf(test, subject, Math.ceil(limitSeconds), context),
      limitSeconds,
      context.signal,
      context.turn,
    ),
  );
}

function orderOf(test: Test, subject: Subject, timeout: number, context: RunContext): Order {
  const { environment: own, builtinTools } = test.config;
  // A format may have given the test a config of its own, so Python gets only what the run adds and takes away.
  const environment = context.environment(test);
  const setVariables: Record<string, string> = {};
  for (const name in environment) if (environment[name] !== own[name]) setVariables[name] = environment[name]!;
  return {
    test: subject.test,
    format: subject.format,
    timeout,
    setVariables,
    unsetVariables: Object.keys(own).filter((name) => !Object.hasOwn(environment, name)),
    toolFolder: builtinTools === "never" ? undefined : toolFolder(environment),
    isolatedFolder: test.config.isolate ? test.execDirectory : undefined,
    noRetries: context.settings.noRetries,
    xfail: context.isExpectedToFail(test, false),
    xfail_not: !context.isExpectedToFail(test, true),
    exclude_xfail: context.isExcludedAsXfail(test, true),
  };
}

function readEnding(ending: Ending): PythonRun {
  if (ending.type === "ended") {
    const output = ending.printed.replace(OWN_FRAMES, "").trimStart();
    return { outcome: { code: "UNRESOLVED", output }, updates: [] };
  }
  const { outcome, printed, notes, updates } = ending;
  const { output = "", requires } = outcome;
  const shown = printed && `${output && "\n"}Printed by the format:\n--\n${printed.replace(/\n$/, "")}\n--\n`;
  const additions = { output: output + shown, requires: requires ?? undefined, notes: notes.concat(updates) };
  return { outcome: Object.assign(outcome, additions), updates };
}
