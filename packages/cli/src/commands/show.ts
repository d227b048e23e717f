import { diagnoseTo, type Diagnose, type Discovery, type Test } from "@tslit/core";
import { describeError, UserError } from "@tslit/base";
import { printConfig } from "@tslit/python";
import { describeSuites, describeTests, withoutWorkflowCommands } from "@tslit/reports";
import { EXIT_STATUS } from "../exit-status.ts";
import { runOptionsOf } from "../options/run-options.ts";
import { createConsole } from "../output/reporters.ts";
import { withTests } from "../run/find-tests.ts";
import { resolveOptions } from "../run/options.ts";
import { createModuleLoader } from "../run/run.ts";
import type { Invocation } from "./command.ts";

/** The options that describe what was discovered in place of running it. */
export const DESCRIPTIONS = {
  showSuites: ({ tests }: Discovery) => describeSuites(tests),
  showTests: ({ tests }: Discovery) => describeTests(tests),
  showUsedFeatures: ({ tests }: Discovery) => `${[...new Set(tests.flatMap(usedFeatures))].sort().join(" ")}\n`,
  printConfig: describeConfig,
} as const;

export function showCommand(invocation: Invocation): Promise<number> {
  const { values, env, terminal } = invocation;
  const emit = createConsole(invocation);
  return withTests(resolveOptions(runOptionsOf(invocation, env, emit)), createModuleLoader(), emit, (discovery) => {
    for (const [key, describe] of Object.entries(DESCRIPTIONS)) {
      if (key in values) withoutWorkflowCommands(terminal.stdout, env).write(describe(discovery, diagnoseTo(emit)));
    }
    return EXIT_STATUS.success;
  });
}

/** The output is one file, so it is the outermost suite's. */
function describeConfig({ tests, localConfigs, parallelismGroups }: Discovery, diagnose: Diagnose): string {
  const suites = [...new Set(tests.map((test) => test.suite))];
  const [suite, ...others] = suites.sort((left, right) => left.configPath.length - right.configPath.length);
  for (const { name, configPath } of others)
    diagnose("note", `not shown: the suite '${name}' of ${configPath}; name its folder to see it`);
  return printConfig(suite!, localConfigs.get(suite!) ?? [], parallelismGroups);
}

function usedFeatures(test: Test): string[] {
  try {
    return [...(test.config.testFormat?.usedFeatures?.(test) ?? [])];
  } catch (error) {
    throw new UserError(`cannot read the features of '${test.name}': ${describeError(error)}`);
  }
}
