import type { Format, Suite } from "@tslit/core";
import { changedFields, members, roots, splitEnvironment, type Assignment } from "./assignments.ts";
import { Code, commentText, sourceOf } from "./source.ts";

const INDENT = "  ";

const KEEPING_LITS_READING = [
  "// Under a TypeScript config, a check that can never fail makes its test fail. To keep lit's reading of the tests:",
  "// config.lint = false;",
];

/** The function of the `tslit` module that makes each format. */
const FORMAT_MAKERS: Readonly<Record<string, string>> = {
  ShTest: "shTest",
  GoogleTest: "googleTest",
  OneCommandPerFile: "oneCommandPerFile",
  ExecutableTest: "executableTest",
  Benchmark: "benchmark",
};

/**
 * A suite's config as the text of a lit.cfg.ts. Functions cannot be written out, so where there are any the text loads
 * the original config and takes just those from it.
 */
export function printConfig(
  suite: Suite,
  localConfigPaths: readonly string[],
  parallelismGroups: Readonly<Record<string, number>> = {},
  callerEnvironment: NodeJS.ProcessEnv = process.env,
): string {
  const { config } = suite;
  const kept: string[] = [];
  const printable = ([target, value]: Assignment): unknown => {
    if (sourceOf(value) !== undefined) return value;
    kept.push(target);
    return new Code(target.replace(/^config/, "original"));
  };
  const assign = (assignment: Assignment): string => `${assignment[0]} = ${sourceOf(printable(assignment), INDENT)};`;

  const maker = config.testFormat && formatCall(config.testFormat);
  const environment = splitEnvironment(config.environment, callerEnvironment);
  const substitutions = config.substitutions.map((entry, index) =>
    printable([`config.substitutions[${index}]`, entry]),
  );
  const statements = [
    assign(["config.name", suite.name]),
    assign(["config.testFormat", maker?.call ?? config.testFormat]),
    ...[...roots(suite), ...changedFields(config), ...members("lit.parallelismGroups", parallelismGroups)].map(assign),
    ...(suite.isLitSuite && config.lint === undefined ? KEEPING_LITS_READING : []),
    assign(["config.environment", environment.own]),
    ...passOn(environment.inherited),
    assign(["config.substitutions", substitutions]),
    ...members("config.data", config.data).map(assign),
  ];
  const usesLit = kept.length > 0 || Object.keys(parallelismGroups).length > 0;
  return [
    ...header(suite.configPath, localConfigPaths).map((line) => `// ${commentText(line)}`),
    `import { ${["defineConfig", ...(maker ? [maker.name] : [])].join(", ")} } from "tslit";`,
    "",
    `export default defineConfig(${kept.length > 0 ? "async " : ""}(${usesLit ? "config, lit" : "config"}) => {`,
    ...[...loadOriginal(suite.configPath, kept), ...statements].map((statement) => INDENT + statement),
    "});",
    "",
  ].join("\n");
}

function header(configPath: string, localConfigPaths: readonly string[]): string[] {
  return [
    `The settings that ${configPath} gave, on one machine and with one set of parameters.`,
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

function passOn(names: readonly string[]): string[] {
  if (names.length === 0) return [];
  return [
    `for (const name of ${sourceOf(names, INDENT)}) {`,
    `${INDENT}const value = process.env[name];`,
    `${INDENT}if (value !== undefined) config.environment[name] = value;`,
    "}",
  ];
}

function loadOriginal(configPath: string, kept: readonly string[]): string[] {
  if (kept.length === 0) return [];
  return [
    `// Code cannot be printed. Keep the original config until you have rewritten: ${commentText(kept.join(", "))}`,
    `await lit.loadConfig(config, ${JSON.stringify(configPath)});`,
    "const original = { ...config };",
  ];
}
