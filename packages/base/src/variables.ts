// On Windows the names of environment variables have no case. Our environments are plain objects, so each keeps one
// spelling of a name, and that of the search path is always PATH.

/** Those that name the folder for temporary files. */
export const TEMP_VARIABLES: readonly string[] = ["TMPDIR", "TMP", "TEMP", "TEMPDIR"];

/** The spelling under which a variable is, or would be, among `names`. */
export function variableName(names: Iterable<string>, name: string, platform = process.platform): string {
  if (platform !== "win32") return name;
  const folded = name.toUpperCase();
  if (folded === "PATH") return folded;
  for (const known of names) if (known.toUpperCase() === folded) return known;
  return name;
}

/** Where several names mean one variable, keeps the first spelling and the last value. */
export function mergeSpellings<Value>(
  env: Readonly<Record<string, Value>>,
  platform = process.platform,
): Readonly<Record<string, Value>> {
  if (platform !== "win32") return env;
  const merged = new Map<string, Value>();
  for (const [name, value] of Object.entries(env)) merged.set(variableName(merged.keys(), name, platform), value);
  return Object.fromEntries(merged);
}

/** A variable's value, however `env` spells its name. */
export function readVariable(
  env: Readonly<Record<string, string | undefined>>,
  name: string,
  platform = process.platform,
): string | undefined {
  if (platform !== "win32") return env[name];
  const folded = name.toUpperCase();
  return Object.entries(env).findLast(([known]) => known.toUpperCase() === folded)?.[1];
}
