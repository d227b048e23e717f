import path from "node:path";
import { plainDefaults, type ResolvedConfig, type Suite } from "@tslit/core";
import { Code, memberOf, sourceOf } from "./source.ts";

export type Assignment = readonly [target: string, value: unknown];

export function changedFields(config: ResolvedConfig): Assignment[] {
  return Object.entries(plainDefaults()).flatMap(([field, usual]): Assignment[] => {
    const value = config[field as keyof ResolvedConfig];
    return sourceOf(value) === sourceOf(usual) ? [] : [[`config.${field}`, value]];
  });
}

/** None for a suite that lives and runs in its config's folder, so that the printed config can move with it. */
export function roots({ config, configPath, sourceRoot }: Suite): Assignment[] {
  const folder = path.dirname(configPath);
  const execRoot = config.testExecRoot ?? folder;
  if (sourceRoot === folder && execRoot === folder) return [];
  return [
    ["config.testSourceRoot", sourceRoot],
    ["config.testExecRoot", execRoot],
  ];
}

export function members(object: string, values: Readonly<Record<string, unknown>>): Assignment[] {
  return Object.entries(values).map(([key, value]) => [memberOf(object, key), value]);
}

/**
 * Splits the environment into what the config set and the names of what came from the caller. The caller's values stay
 * out of the text: they differ between machines, and some are secrets.
 */
export function splitEnvironment(
  { PATH, ...others }: Readonly<Record<string, string>>,
  caller: NodeJS.ProcessEnv,
): { readonly own: object; readonly inherited: readonly string[] } {
  const entries = Object.entries(others);
  const own = Object.fromEntries(entries.filter(([name, value]) => value !== caller[name]));
  return {
    own: PATH === undefined ? own : { PATH: searchPath(PATH, caller.PATH), ...own },
    inherited: Object.keys(others).filter((name) => !Object.hasOwn(own, name)),
  };
}

function searchPath(value: string, callers: string | undefined): string | Code {
  if (!callers || !(path.delimiter + value).endsWith(path.delimiter + callers)) return value;
  const added = value.slice(0, -callers.length);
  return new Code(`${added && `${sourceOf(added)} + `}config.environment.PATH`);
}
