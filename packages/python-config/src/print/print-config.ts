import type { Format, ResolvedConfig, Suite } from "@tslit/core";
import { Code, commentText, memberOf, sourceOf } from "./source.ts";

const INDENT = "  ";

/** The function of the `tslit` module that makes each format. */
const FORMAT_MAKERS: Readonly<Record<string, string>> = {
  ShTest: "shTest",
  GoogleTest: "googleTest",
  OneCommandPerFile: "oneCommandPerFile",
  ExecutableTest: "executableTest",
  Benchmark: "benchmark",
};

/** The fields that are printed only when they differ from these. */
const DEFAULTS = {
  limitToFeatures: new Set(),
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
} satisfies Partial<Record<keyof ResolvedConfig, unknown>>;

/**
 * A suite's config as the text of a lit.cfg.ts. Functions cannot be written out, so where there are any the text loads
 * the original config and takes just those from it.
 */
export function printConfig(
  suite: Suite,
  localConfigPaths: readonly string[],
  parallelismGroups: Readonly<Record<string, number>> = {},
): string {
  const { config } = suite;
  const kept: string[] = [];
  const orOriginal = (target: string, value: unknown): unknown => {
    if (sourceOf(value) !== undefined) return value;
    kept.push(target);
    return new Code(target.replace(/^config/, "original"));
  };
  const maker = config.testFormat && formatCall(config.testFormat);
  const assignments: [target: string, value: unknown][] = [
    ["config.name", suite.name],
    ["config.testFormat", maker?.call ?? config.testFormat],
    ["config.suffixes", config.suffixes],
    ["config.excludes", config.excludes],
    ["config.testSourceRoot", suite.sourceRoot],
    ["config.testExecRoot", suite.execRoot],
    ["config.environment", config.environment],
    ["config.availableFeatures", config.availableFeatures],
    [
      "config.substitutions",
      config.substitutions.map((entry, index) => orOriginal(`config.substitutions[${index}]`, entry)),
    ],
    ...Object.entries(DEFAULTS)
      .map(([field, usual]) => [field, usual, config[field as keyof typeof DEFAULTS]] as const)
      .filter(([, usual, value]) => typeof value === "function" || sourceOf(value) !== sourceOf(usual))
      .map(([field, , value]): [string, unknown] => [`config.${field}`, value]),
    ...members("lit.parallelismGroups", parallelismGroups),
    ...members("config.data", config.data),
  ];
  const statements = assignments.map(
    ([target, value]) => `${target} = ${sourceOf(orOriginal(target, value), INDENT)};`,
  );
  const body = [...loadOriginal(suite.configPath, kept), ...statements];
  const usesLit = kept.length > 0 || Object.keys(parallelismGroups).length > 0;
  return [
    ...header(suite.configPath, localConfigPaths).map((line) => `// ${commentText(line)}`),
    `import { ${["defineConfig", ...(maker ? [maker.name] : [])].join(", ")} } from "tslit";`,
    "",
    `export default defineConfig(${kept.length > 0 ? "async " : ""}(${usesLit ? "config, lit" : "config"}) => {`,
    ...body.map((statement) => INDENT + statement),
    "});",
    "",
  ].join("\n");
}

function header(configPath: string, localConfigPaths: readonly string[]): string[] {
  return [
    `What ${configPath} came to on one machine, with one set of parameters.`,
    ...(localConfigPaths.length > 0 ? ["These local configs are not covered, and still apply on top of it:"] : []),
    ...localConfigPaths.map((file) => `  ${file}`),
  ];
}

function formatCall({ name, options = {} }: Format): { readonly name: string; readonly call: Code } | undefined {
  const isUnset = (value: unknown): boolean => value === undefined || (Array.isArray(value) && value.length === 0);
  const given = Object.entries(options).filter(([, value]) => !isUnset(value));
  const argument = given.length > 0 ? sourceOf(Object.fromEntries(given), INDENT) : "";
  if (!Object.hasOwn(FORMAT_MAKERS, name) || argument === undefined) return undefined;
  return { name: FORMAT_MAKERS[name]!, call: new Code(`${FORMAT_MAKERS[name]}(${argument})`) };
}

function members(object: string, values: Readonly<Record<string, unknown>>): [string, unknown][] {
  return Object.entries(values).map(([key, value]) => [memberOf(object, key), value]);
}

function loadOriginal(configPath: string, kept: readonly string[]): string[] {
  if (kept.length === 0) return [];
  return [
    `// Code cannot be printed, so the original must stay in place until you rewrite: ${commentText(kept.join(", "))}`,
    `await lit.loadConfig(config, ${JSON.stringify(configPath)});`,
    "const original = { ...config };",
  ];
}
