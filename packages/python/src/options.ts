/** Where to find lit, and what its `lit_config` tells configs about the run. */
export interface PythonConfigOptions {
  /** The folder that holds the `lit` package, the package itself, or a script that starts lit, such as llvm-lit. */
  readonly litPackage?: string | undefined;
  readonly env: NodeJS.ProcessEnv;
  readonly configPrefix: string;
  readonly path: readonly string[];
  readonly passEnv?: readonly string[] | undefined;
  readonly timeoutSeconds?: number | undefined;
  readonly valgrind: boolean;
  readonly valgrindLeakCheck: boolean;
  readonly valgrindArgs: readonly string[];
  readonly noExecute: boolean;
  readonly debug: boolean;
  readonly quiet: boolean;
  readonly order: string;
  readonly perTestCoverage: boolean;
  readonly maxRetries: number;
  readonly splitBatches: boolean;
  readonly updateTests: boolean;
  /** The options in use that need a test's commands, which a Python format does not show. */
  readonly commandOptions: readonly string[];
}
