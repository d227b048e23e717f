import fs from "node:fs";
import path from "node:path";
import * as v from "valibot";
import { FieldError, readTextFile, UserError, which } from "@tslit/base";
import type { DiagnosticLevel } from "../events.ts";
import type { ConfigFunction, ConfigObject, Lit } from "./config.ts";
import type { Substitution } from "../config-values.ts";
import type { Config, Format } from "../model.ts";
import type { ModuleLoader } from "../modules/module-loader.ts";
import { MODULE_EXTENSIONS } from "../modules/resolve.ts";
import { placeInStack } from "../modules/user-error.ts";
import { checkFields, FORMAT, normalizeFields, withoutUnsetFields } from "./fields.ts";
import type { ConfigHost, ConfigLanguage } from "./language.ts";
import { anchorRoots } from "./roots.ts";

export type FormatRegistry = Map<string, () => Format>;

/** Configs in TypeScript and JavaScript. */
export function scriptConfigs(modules: ModuleLoader, formats: FormatRegistry): ConfigLanguage {
  return {
    extensions: MODULE_EXTENSIONS,
    async load(file, config, host) {
      const exported = await modules.loadDefault(file);
      if (typeof exported === "function") {
        await callConfig(exported as ConfigFunction, { file, config, host, modules, formats });
      } else if (
        typeof exported === "object" &&
        exported !== null &&
        !Array.isArray(exported) &&
        Object.keys(exported).length > 0
      ) {
        const fields = withoutUnsetFields(exported);
        assertFields(fields, file);
        applyObject(fields, config);
      } else if (!/\bexport\s+default\b|\bmodule\.exports\b/.test(readTextFile(file)) || typeof exported !== "object") {
        throw new UserError(
          `${file}: the default export must be an object or a function, as in: export default defineConfig({ … })`,
        );
      }
      checkConfig(config, file);
    },
  };
}

interface Call {
  readonly file: string;
  readonly config: Config;
  readonly host: ConfigHost;
  readonly modules: ModuleLoader;
  readonly formats: FormatRegistry;
}

async function callConfig(configure: ConfigFunction, call: Call): Promise<void> {
  const loads = new Set<Promise<void>>();
  let returned: unknown;
  try {
    returned = await configure(call.config, litFor(call, loads));
    // A loadConfig() that was not awaited still takes effect, and its error is not lost.
    await Promise.all(loads);
  } catch (error) {
    throw call.modules.explain(error, call.file);
  }
  // An arrow function may return anything by accident, but an object of fields was meant to be applied.
  const isFields = returned !== call.config && (returned as object | undefined)?.constructor === Object;
  if (isFields && Object.keys(returned as object).some((key) => key in call.config)) {
    throw new UserError(`${call.file}: a config function edits its first argument; what it returns is not used`);
  }
}

function litFor({ file, config, host, modules, formats }: Call, loads: Set<Promise<void>>): Lit {
  const located = (message: string): string => `${placeInStack(new Error().stack, modules.files) ?? file}: ${message}`;
  const report = (level: DiagnosticLevel) => (message: string) => host.diagnose(level, located(message));
  return {
    params: host.params,
    parallelismGroups: host.parallelismGroups,
    loadConfig(target, relativePath) {
      if (typeof relativePath !== "string") throw new Error("loadConfig takes the config and then a path");
      const other = path.resolve(path.dirname(file), relativePath);
      if (!fs.existsSync(other)) throw new Error(`loadConfig: there is no file ${other}`);
      checkConfig(target, file);
      anchorRoots(target, file);
      const load = host.load(other, target);
      loads.add(load);
      load.catch(() => undefined);
      return load;
    },
    which: (name, searchPath = config.environment.PATH ?? "") =>
      which(name, [searchPath].flat().join(path.delimiter), path.dirname(file)),
    registerFormat(name, format) {
      if (!v.is(FORMAT, format)) throw new Error("registerFormat takes a name and then a format from defineFormat()");
      formats.set(name, () => format);
    },
    note: report("note"),
    warning: report("warning"),
    error: report("error"),
    fatal(message) {
      throw new UserError(located(message));
    },
  };
}

function applyObject(object: ConfigObject, config: Config): void {
  const { substitutions = [], availableFeatures = [], environment, commands, ...replacing } = object;
  // The object may be applied again, to another suite, so it must not share its lists with this one.
  for (const [field, value] of Object.entries(replacing)) {
    Object.assign(config, { [field]: Array.isArray(value) || value instanceof Set ? [...value] : value });
  }
  config.substitutions = addSubstitutions(config.substitutions, substitutions);
  for (const feature of availableFeatures) config.availableFeatures.add(feature);
  Object.assign(config.environment, environment);
  Object.assign(config.commands, commands);
}

/** One with an inherited pattern takes its place: at the end of the list it would never apply. */
function addSubstitutions(inherited: readonly Substitution[], added: readonly Substitution[]): Substitution[] {
  const twinIn = (list: readonly Substitution[], [pattern]: Substitution): Substitution | undefined =>
    list.find(([other]) => String(other) === String(pattern));
  return [...inherited.map((old) => twinIn(added, old) ?? old), ...added.filter((item) => !twinIn(inherited, item))];
}

function checkConfig(config: Config, file: string): void {
  assertFields(
    Object.fromEntries(Object.entries(config).filter(([field]) => field !== "parent" && field !== "root")),
    file,
  );
  normalizeFields(config);
}

function assertFields(fields: object, file: string): void {
  try {
    checkFields(fields);
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    const lines = readTextFile(file).split("\n");
    const line = lines.findIndex((text) => text.split(/\W+/).includes(error.field)) + 1;
    throw new UserError(`${file}${line ? `:${line}` : ""}: ${error.message}`);
  }
}
