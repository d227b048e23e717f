import path from "node:path";
import { readVariable } from "@tslit/base";
import type { Config } from "../model.ts";

export interface ConfigDefaults {
  /** The caller's environment, of which tests get a small part. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Folders to put before the caller's PATH. */
  readonly path: readonly string[];
  readonly features: readonly string[];
  /** More of the caller's variables to hand on. */
  readonly passEnv?: readonly string[];
}

const SANITIZERS = ["ASAN", "HWASAN", "LSAN", "MSAN", "TSAN", "UBSAN"];

/** The variables that lit hands on to tests, and the one by which c8 measures coverage. */
const PASSED_VARIABLES = [
  "HOME TERM TMPDIR TMP TEMP TEMPDIR SOURCE_DATE_EPOCH SSH_AUTH_SOCK LIBRARY_PATH LD_LIBRARY_PATH LD_PRELOAD",
  "CLANG CLANG_TOOLCHAIN_PROGRAM_TIMEOUT LLDB LLVM_SYMBOLIZER_PATH LLVM_PROFILE_FILE FILECHECK_OPTS GTEST_FILTER",
  ...SANITIZERS.map((name) => `${name}_OPTIONS ${name}_SYMBOLIZER_PATH`),
  "NODE_V8_COVERAGE",
  "RTSAN_OPTIONS SANITIZER_IGNORE_CVE_2016_2143",
  "ADB ADB_SERVER_SOCKET ANDROID_SERIAL AVRLIT_BOARD AVRLIT_PORT DFLTCC QEMU_CPU QEMU_LD_PREFIX",
  "SYSTEMROOT VCINSTALLDIR VCToolsinstallDir VSINSTALLDIR WindowsSdkDir WindowsSDKLibVersion",
  ...(process.platform === "win32" ? ["COMSPEC INCLUDE LIB PATHEXT USERPROFILE"] : []),
].flatMap((names) => names.split(" "));

type OwnField =
  | "name"
  | "testFormat"
  | "testSourceRoot"
  | "testExecRoot"
  | "environment"
  | "substitutions"
  | "data"
  | "parent"
  | "root";

/** The config of a suite in `directory`, before its file has run. */
export function defaultConfig(directory: string, defaults: ConfigDefaults): Config {
  const fields: Omit<Config, "root"> = {
    name: path.basename(directory),
    testFormat: undefined,
    testSourceRoot: undefined,
    testExecRoot: undefined,
    environment: defaultEnvironment(defaults),
    substitutions: [],
    ...plainDefaults(),
    availableFeatures: new Set(defaults.features),
    data: {},
    parent: undefined,
  };
  return Object.assign(fields, { root: fields as Config });
}

/** The fields that hold plain values and start the same in every suite. */
export function plainDefaults(): Omit<Config, OwnField> {
  return {
    suffixes: [],
    excludes: [],
    availableFeatures: new Set<string>(),
    limitToFeatures: new Set<string>(),
    knownFeatures: undefined,
    unsupported: false,
    pipefail: true,
    standaloneTests: false,
    recursiveExpansionLimit: undefined,
    parallelismGroup: undefined,
    testRetryAttempts: undefined,
    timeout: 0,
    targetTriple: undefined,
    builtinTools: "auto",
    commands: {},
    warm: [],
    lint: undefined,
    isolate: false,
    setup: undefined,
  };
}

/** A copy for a local config to edit, which shares no list, set or plain object with `parent`. */
export function childConfig(parent: Config): Config {
  const own = { ...parent, parent: undefined, root: undefined, testFormat: undefined };
  return { ...deepCopy(own, new Map()), testFormat: parent.testFormat, parent, root: parent.root };
}

function defaultEnvironment({ env, path: folders, passEnv = [] }: ConfigDefaults): Record<string, string> {
  const environment: Record<string, string> = {
    PATH: [...folders, readVariable(env, "PATH") ?? ""].join(path.delimiter),
    LLVM_DISABLE_CRASH_REPORT: "1",
    // Or Windows would take a program with "patch", "setup" or "update" in its name for an installer, and ask for rights.
    ...(process.platform === "win32" && { __COMPAT_LAYER: "RunAsInvoker" }),
  };
  for (const name of PASSED_VARIABLES) {
    const value = readVariable(env, name);
    if (value) environment[name] = value;
  }
  for (const name of passEnv) {
    const value = readVariable(env, name);
    if (value !== undefined && name !== "PATH") environment[name] = value;
  }
  return environment;
}

function deepCopy<T>(value: T, copies: Map<unknown, unknown>): T {
  if (typeof value !== "object" || value === null) return value;
  if (copies.has(value)) return copies.get(value) as T;
  if (value instanceof Set) return new Set(value) as T;
  if (value instanceof Map) return new Map(value) as T;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return value;
  const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
  copies.set(value, copy);
  if (Array.isArray(value)) value.forEach((item, index) => (copy[index] = deepCopy(item, copies)));
  else for (const [key, item] of Object.entries(value)) copy[key] = deepCopy(item, copies);
  return copy as T;
}
