import { cacheDirectory, UserError } from "@tslit/base";
import type { PythonConfigOptions } from "../options.ts";
import { takeInterpreter } from "./early-start.ts";
import { installations, searchPathOf } from "./installations.ts";
import { INTERPRETER_ARGUMENTS, type PythonProcess } from "./python-process.ts";

/** Starts the first interpreter that can import lit. `file` is the config that needs it. */
export async function startPython(
  file: string,
  options: PythonConfigOptions,
  params: Readonly<Record<string, string>>,
): Promise<PythonProcess> {
  // Only the build can read them, so a static import would keep unit tests from loading this file.
  const modules = await import("./modules.ts");
  const searchPath = searchPathOf(options.path, options.env);
  const failures: string[] = [];
  for (const { interpreter, ...place } of installations(options.litPackage, searchPath, options.env)) {
    const python = takeInterpreter(interpreter, options.env);
    python.send({
      modules,
      cache: cacheDirectory(),
      arguments: INTERPRETER_ARGUMENTS,
      ...place,
      options: litConfigArguments(options, params),
    });
    const reply = await python.receive();
    if (reply.type !== "failed") return python;
    python.close();
    failures.push(`tried ${[interpreter, ...Object.values(place)].join(" with ")}: ${reply.message}`);
  }
  throw new UserError(
    [
      `${file} is a Python config, which needs Python 3 and its "lit" package`,
      ...(failures.length > 0 ? failures : ["found no python3 on the PATH"]),
      'Run "pip install lit", put lit or llvm-lit on the PATH, or pass --lit-package DIR. A lit.cfg.ts needs neither.',
    ].join("\n  "),
  );
}

/** By the names that any release of lit has for them. */
function litConfigArguments(options: PythonConfigOptions, params: Readonly<Record<string, string>>): object {
  return {
    progname: "tslit",
    params,
    path: options.path,
    quiet: options.quiet,
    diagnostic_level: options.quiet ? "error" : "note",
    useValgrind: options.valgrind,
    valgrindLeakCheck: options.valgrindLeakCheck,
    valgrindArgs: options.valgrindArgs,
    noExecute: options.noExecute,
    debug: options.debug,
    isWindows: process.platform === "win32",
    order: options.order,
    config_prefix: options.configPrefix,
    maxIndividualTestTime: options.timeoutSeconds && Math.ceil(options.timeoutSeconds),
    maxRetriesPerTest: options.maxRetries || null,
    per_test_coverage: options.perTestCoverage,
    gtest_sharding: options.splitBatches,
    pass_env: options.passEnv ?? [],
    update_tests: options.updateTests,
  };
}
