import { UserError } from "@tslit/base";
import type { Config, Format, Test } from "@tslit/core";
import { shTest, type ShTestOptions } from "@tslit/formats";
import type { Changes, Fields, WireFormat } from "../protocol/wire.ts";
import { decodeData, encodeData } from "./data.ts";
import { decodeFormat } from "./formats.ts";
import { SubstitutionTable } from "./substitutions.ts";

/** The Python config that changes come from. */
export interface Origin {
  readonly file: string;
  /** Makes what takes the place of its `parallelism_group`, which is a function. */
  readonly groupFunction: () => (test: Test) => string | undefined;
  /** Makes what takes the place of its `test_format`, which is written in Python. */
  readonly pythonFormat: (name: string) => Format;
}

/** Turns configs into plain data and back, and keeps what Python knows only by a handle. */
export class Codec {
  private readonly substitutions = new SubstitutionTable();
  private readonly foreign: unknown[] = [];

  encode(config: Config): Changes {
    const group = config.parallelismGroup;
    const fields: Fields = {
      name: config.name,
      test_format: this.encodeFormat(config.testFormat),
      suffixes: [...config.suffixes],
      excludes: [...config.excludes],
      test_source_root: config.testSourceRoot ?? null,
      test_exec_root: config.testExecRoot ?? null,
      environment: { ...config.environment },
      substitutions: config.substitutions.map((entry) => this.substitutions.encode(entry)),
      available_features: [...config.availableFeatures],
      limit_to_features: [...config.limitToFeatures],
      unsupported: config.unsupported,
      pipefail: config.pipefail,
      standalone_tests: config.standaloneTests,
      recursiveExpansionLimit: config.recursiveExpansionLimit ?? null,
      parallelism_group: typeof group === "function" ? { handle: this.handleFor(group) } : (group ?? null),
      test_retry_attempts: config.testRetryAttempts ?? null,
      matched_triple: config.targetTriple ?? null,
    };
    const data = Object.entries(config.data).map(([name, value]) => [name, encodeData(value)] as const);
    return { fields, data: Object.fromEntries(data.filter(([, value]) => value !== undefined)) as Changes["data"] };
  }

  apply(config: Config, changes: Changes, origin: Origin): void {
    const setters: { readonly [Name in keyof Fields]: (value: Fields[Name]) => unknown } = {
      name: (value) => (config.name = value),
      test_format: (value) => (config.testFormat = withOwnOptions(this.decodeFormat(value, origin), config.testFormat)),
      suffixes: (value) => (config.suffixes = [...value]),
      excludes: (value) => (config.excludes = [...value]),
      test_source_root: (value) => (config.testSourceRoot = value ?? undefined),
      test_exec_root: (value) => (config.testExecRoot = value ?? undefined),
      environment: (value) => (config.environment = { ...value }),
      substitutions: (value) =>
        (config.substitutions = value.map((wire) => this.substitutions.decode(wire, origin.file))),
      available_features: (value) => (config.availableFeatures = new Set(value)),
      limit_to_features: (value) => (config.limitToFeatures = new Set(value)),
      unsupported: (value) => (config.unsupported = value),
      pipefail: (value) => (config.pipefail = value),
      standalone_tests: (value) => (config.standaloneTests = value),
      recursiveExpansionLimit: (value) => (config.recursiveExpansionLimit = value ?? undefined),
      parallelism_group: (value) => (config.parallelismGroup = this.decodeGroup(value, origin)),
      test_retry_attempts: (value) => (config.testRetryAttempts = value ?? undefined),
      matched_triple: (value) => (config.targetTriple = value ?? undefined),
    };
    for (const [name, value] of Object.entries(changes.fields)) setters[name as keyof Fields](value as never);
    for (const [name, value] of Object.entries(changes.data)) config.data[name] = decodeData(value);
    if ("warm" in changes.data) config.warm = programsIn(config.data.warm);
  }

  /** Throws for a substitution that could not be translated. As in lit, one that no test would meet does no harm. */
  assertUsable(config: Config): void {
    const options = shTestOptions(config.testFormat);
    if (!options || config.unsupported) return;
    const all = [...(options.extraSubstitutions ?? []), ...config.substitutions];
    const problems = all.flatMap((entry) => this.substitutions.problemWith(entry) ?? []);
    if (problems.length > 0) throw new UserError(problems.join("\n"));
  }

  /** Local configs read and rebuild a ShTest, so Python gets a real one. */
  private encodeFormat(format: Config["testFormat"]): WireFormat | null {
    const options = shTestOptions(format);
    if (!options) return format === undefined ? null : { kind: "foreign", handle: this.handleFor(format) };
    return {
      kind: "ShTest",
      executeExternal: options.executeExternal ?? false,
      preambleCommands: options.preambleCommands ?? [],
      extraSubstitutions: (options.extraSubstitutions ?? []).map((entry) => this.substitutions.encode(entry)),
    };
  }

  private decodeFormat(wire: WireFormat | null, { file, pythonFormat }: Origin): Config["testFormat"] {
    if (wire === null) return undefined;
    if (wire.kind === "foreign") return this.foreign[wire.handle] as Config["testFormat"];
    return decodeFormat(wire, { file, pythonFormat, substitution: (entry) => this.substitutions.decode(entry, file) });
  }

  private decodeGroup(wire: Fields["parallelism_group"], origin: Origin): Config["parallelismGroup"] {
    if (wire === null || typeof wire === "string") return wire ?? undefined;
    return "handle" in wire ? (this.foreign[wire.handle] as Config["parallelismGroup"]) : origin.groupFunction();
  }

  private handleFor(value: unknown): number {
    const known = this.foreign.indexOf(value);
    return known >= 0 ? known : this.foreign.push(value) - 1;
  }
}

/** What `after` has that differs from `before`. */
export function difference(before: Changes | undefined, after: Changes): Changes {
  const changed = <Values extends object>(old: Values | undefined, values: Values): Values =>
    Object.fromEntries(
      Object.entries(values).filter(([name, value]) => !isSame(value, old?.[name as keyof Values])),
    ) as Values;
  return { fields: changed(before?.fields, after.fields), data: changed(before?.data, after.data) };
}

/** Most items of a list of substitutions are the very same objects, which saves writing them out. */
function isSame(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (!Array.isArray(first) || !Array.isArray(second)) return JSON.stringify(first) === JSON.stringify(second);
  return first.length === second.length && first.every((item, index) => isSame(item, second[index]));
}

/** lit has no such field, so a value of another type is the config's own affair. */
function programsIn(warm: unknown): string[] {
  const names =
    typeof warm === "string" ? warm.split(",") : Array.isArray(warm) || warm instanceof Set ? [...warm] : [];
  return names
    .filter((name) => typeof name === "string")
    .map((name) => name.trim())
    .filter(Boolean);
}

/** Python has no words for these options, so a ShTest that it changes keeps those of the one before. */
function withOwnOptions(format: Config["testFormat"], before: Config["testFormat"]): Config["testFormat"] {
  const options = shTestOptions(format);
  const { expandVariables, cleanupCommands, cleanupTimeout } = shTestOptions(before) ?? {};
  if (!options || !(expandVariables || cleanupCommands)) return format;
  return shTest({ ...options, expandVariables, cleanupCommands, cleanupTimeout });
}

function shTestOptions(format: Config["testFormat"]): ShTestOptions | undefined {
  if (typeof format === "string") return format === "ShTest" ? {} : undefined;
  return format?.name === "ShTest" ? (format.options ?? {}) : undefined;
}
