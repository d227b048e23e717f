import { describeError, UserError } from "@tslit/base";
import {
  markAhead,
  type ConfigHost,
  type Format,
  type RunContext,
  type Test,
  type TestDirectory,
  type TestSpec,
} from "@tslit/core";
import { shTest } from "@tslit/formats";
import type { PythonSide } from "../protocol/python-side.ts";
import type { Discovered, DiscoverRequest } from "../protocol/format-messages.ts";
import { runInPython, type RunSetup } from "./run-in-python.ts";
import type { Specs } from "./specs.ts";

/** What the Python formats of one run share. */
export interface FormatHome {
  readonly host: ConfigHost;
  readonly python: PythonSide;
  readonly setup: RunSetup;
  readonly specs: Specs;
}

const NAME_START = "Python format ";

/** Stands for a format that is written in Python. `file` chose it, for the config that Python numbers `format`. */
export function pythonFormat(name: string, file: string, format: number, home: FormatHome): Format<number> {
  const discover = async (
    directory: TestDirectory,
    named?: Pick<DiscoverRequest, "name" | "mustRun">,
  ): Promise<TestSpec<number>[]> => {
    const request = {
      type: "discover",
      file,
      format,
      suite: await home.python.describeSuite(directory.suite),
      config: await home.python.numberOf(directory.config),
      path: directory.pathInSuite.split("/").filter(Boolean),
      timeout: home.setup.timeoutSeconds ?? directory.config.timeout,
      ...named,
    } as const;
    // A fatal error, or the end of Python, stops the whole run. An exception costs just this folder.
    const found = await home.python.ask<Discovered>(request).catch((error: unknown) => {
      home.host.diagnose("error", describeError(error));
      return { tests: [] };
    });
    if ("error" in found) throw new UserError(found.error);
    return home.specs.of(found.tests, directory);
  };
  return {
    name: NAME_START + name,
    handlesNoExecute: true,
    handlesRetries: true,
    discover: (directory) => discover(directory),
    discoverFile: (directory, { name, mustRun }) => discover(directory, { name, mustRun }),
    usedFeatures: (test) => shTest().usedFeatures!(test),
    run: markAhead(async (test: Test<number>, context: RunContext) => {
      return (await runInPython(test, { test: test.data, format }, context, home.setup)).outcome;
    }),
  };
}

/** A note for each of the options in use that passes over these tests, since only Python knows their commands. */
export function inapplicableOptions(tests: readonly Test[], options: readonly string[]): string[] {
  const own = tests.filter(({ config }) => config.testFormat?.name?.startsWith(NAME_START));
  const inUse = new Set([...options, ...(own.some(({ config }) => config.warm.length > 0) ? ["--warm"] : [])]);
  if (own.length === 0) return [];
  return [...inUse].map(
    (option) => `${option} does not apply to the ${own.length} test(s) whose format is written in Python`,
  );
}
