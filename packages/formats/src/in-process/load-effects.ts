import os from "node:os";
import type { ReadAtLoad } from "@tslit/shell";

/** How the loading of a module depends on its surroundings, and changes them. A program would do it for each call. */
export interface LoadEffects {
  readonly read: ReadAtLoad;
  readonly variablesSet: Readonly<Record<string, string | undefined>>;
}

/** A module that kept the first call's folder, as in `const root = process.cwd()`, would work in the wrong one. */
export async function watchLoad(load: () => Promise<void>): Promise<LoadEffects> {
  const { env } = process;
  const before = { ...env };
  const variables = new Set<string>();
  const read = { cwd: false, variableNames: false };
  const reading = <Result>(name: string | symbol, result: Result): Result => {
    variables.add(String(name));
    return result;
  };
  process.env = new Proxy(env, {
    get: (_, name) => reading(name, Reflect.get(env, name)),
    has: (_, name) => reading(name, name in env),
    set: (_, name, value) => Reflect.set(env, name, value),
    ownKeys() {
      read.variableNames = true;
      return Reflect.ownKeys(env);
    },
  });
  onCall(process, "cwd", () => (read.cwd = true));
  onCall(os, "homedir", () => variables.add("HOME"));
  onCall(os, "tmpdir", () => variables.add("TMPDIR"));
  await load();
  process.env = env;
  const variablesSet = Object.fromEntries(Object.entries(env).filter(([name, value]) => value !== before[name]));
  return { read: { ...read, variables: [...variables] }, variablesSet };
}

/** For good, since a module may have kept or wrapped the function by the time that it could be put back. */
export function onCall<Owner extends object>(owner: Owner, name: keyof Owner, listener: (self: Owner) => void): void {
  const original = owner[name] as (...args: unknown[]) => unknown;
  const apply = (_: unknown, self: Owner, args: unknown[]): unknown => {
    listener(self);
    return Reflect.apply(original, self, args);
  };
  Reflect.set(owner, name, new Proxy(original, { apply }));
}
