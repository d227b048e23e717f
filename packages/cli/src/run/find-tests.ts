import { discover, type DiagnosticLevel, type Discovery, type ModuleLoader, type Reporter } from "@tslit/core";
import { UserError } from "@tslit/base";
import { BUILT_IN_FORMATS } from "@tslit/formats";
import { makeProgramFolder } from "@tslit/process";
import { pythonConfigs } from "@tslit/python";
import type { ResolvedOptions } from "./options.ts";
import { partAt } from "./parts.ts";
import { suitesToSearch } from "./rerun.ts";

/** Discovers the tests and hands them to `use`. A Python config's process lives until that has settled. */
export async function withTests<T>(
  options: ResolvedOptions & { readonly lint?: boolean },
  modules: ModuleLoader,
  emit: Reporter,
  use: (discovery: Discovery) => T | Promise<T>,
): Promise<T> {
  const { settings, vg = false, vgLeak = false, builtinTools } = options;
  let errorCount = 0;
  const diagnose = (level: DiagnosticLevel, message: string): void => {
    if (level === "error") errorCount++;
    void emit({ type: "diagnostic", level, message });
  };
  const python = pythonConfigs({
    ...options,
    ...settings,
    timeoutSeconds: options.timeout,
    valgrind: vg,
    valgrindLeakCheck: vgLeak,
    valgrindArgs: options.vgArg ?? [],
    debug: options.debug ?? false,
    quiet: false,
    updateTests: options.updateTests ?? false,
    commandOptions: [
      ...(options.lint ? ["--lint"] : []),
      ...(options.strict ? ["--strict"] : []),
      ...(options.warm?.length && !options.warm.includes("none") ? ["--warm"] : []),
    ],
  });
  try {
    const discovery = await discover(inputsOf(options), {
      ...options,
      params: settings.params,
      features: vg ? ["valgrind", ...(vgLeak ? ["vg_leak"] : [])] : [],
      modules,
      languages: [python],
      formats: BUILT_IN_FORMATS,
      programFolder: makeProgramFolder,
      overrides: builtinTools ? { builtinTools } : {},
      runsAnyFile: options.noIndirectlyRunCheck ?? false,
      partAt: (test, lines) => partAt(test, lines, options, diagnose),
      diagnose,
      debug: options.debug ? (message) => diagnose("note", message) : undefined,
    }).catch((error: unknown) => {
      if (!(error instanceof UserError) || !options.earlierRun || options.paths.length > 0) throw error;
      throw new UserError(
        `--rerun looked for its suites around and below this folder: ${error.message}\n  name the tests' folder too, as in: tslit --rerun ${options.rerun} test/`,
      );
    });
    if (errorCount > 0) throw new UserError(`${errorCount} errors, exiting.`);
    return await use(discovery);
  } finally {
    await python.close();
  }
}

function inputsOf({ paths, earlierRun }: ResolvedOptions): readonly string[] {
  const inputs = paths.length === 0 && earlierRun ? suitesToSearch(earlierRun) : paths;
  return inputs.length > 0 ? inputs : ["."];
}
