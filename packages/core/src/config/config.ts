import type { Config, Format } from "../model.ts";
import type { Substitution } from "../config-values.ts";

type ListField = "suffixes" | "excludes" | "availableFeatures" | "limitToFeatures" | "knownFeatures" | "warm";

/** The object form of a config. */
export type ConfigObject = Partial<Omit<Config, ListField | "substitutions" | "parent" | "root">> & {
  [Field in ListField]?: readonly string[] | ReadonlySet<string>;
} & { substitutions?: readonly Substitution[] };

export type ConfigFunction = (config: Config, lit: Lit) => void | Promise<void>;

/** The second argument of a config function. */
export interface Lit {
  /** The -D parameters. */
  readonly params: Readonly<Record<string, string | undefined>>;
  /** How many tests of each group may run at once. */
  readonly parallelismGroups: Record<string, number>;
  /** Applies another config file to `config`. A relative path starts from the calling config's folder. */
  loadConfig(config: Config, path: string): Promise<void>;
  /** Finds a program on `searchPath`, or else on the config's PATH. */
  which(name: string, searchPath?: string | readonly string[]): string | undefined;
  /** Lets `testFormat` name this format. */
  registerFormat(name: string, format: Format): void;
  note(message: string): void;
  warning(message: string): void;
  /** Lets the other configs load, and then ends the run with status 2. */
  error(message: string): void;
  /** Ends the run at once with status 2. */
  fatal(message: string): never;
}

// The object comes last, because the compiler explains a mistake in terms of the last overload.
export function defineConfig(config: ConfigFunction): ConfigFunction;
export function defineConfig(config: ConfigObject): ConfigObject;
export function defineConfig(config: ConfigObject | ConfigFunction): ConfigObject | ConfigFunction {
  return config;
}
