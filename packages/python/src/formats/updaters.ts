import type { Config, Format, Outcome, RunContext, Test } from "@tslit/core";
import { describeTest } from "../protocol/describe-test.ts";
import type { FormatHome } from "./python-format.ts";
import { runInPython } from "./run-in-python.ts";

/**
 * Lets a config's `lit_config.test_updaters` update the ShTest tests that fail. An updater is given the objects of lit's
 * own shell, so a test that has failed runs again there. Passing tests never leave tslit's shell.
 */
export async function addUpdaters(tests: readonly Test[], home: FormatHome): Promise<void> {
  for (const [config, { suite }] of new Map(tests.map((test) => [test.config, test]))) {
    const format = config.testFormat;
    if (format?.name !== "ShTest" || !("run" in format)) continue;
    const wireSuite = await home.python.describeSuite(suite);
    const number = await home.python.numberOf(config);

    const run = async (test: Test, context: RunContext): Promise<Outcome> => {
      const failure = await format.run(test, context);
      const isExpected = (): boolean => context.isExpectedToFail(test, failure.expectsFailure === true);
      if (failure.code !== "FAIL" || context.signal.aborted || isExpected()) return failure;

      context.begin(test);
      context.removeTemps(test);
      const subject = { test: describeTest(test, wireSuite, number) };
      const { outcome, updates } = await runInPython(test, subject, context, home.setup);
      if (outcome.code === "UNRESOLVED" && outcome.output?.includes("TestUpdaterException")) return outcome;
      if (updates.length === 0 || context.signal.aborted) return failure;

      context.begin(test);
      context.removeTemps(test);
      const second = await format.run(test, context);
      const said = updates.map((message) => `${message.trimEnd().replace(/^/gm, "# ")}\n`).join("");
      return { ...second, output: said + (second.output ?? ""), notes: [...updates, ...(second.notes ?? [])] };
    };
    (config as Config).testFormat = { ...format, run } satisfies Format;
  }
}
