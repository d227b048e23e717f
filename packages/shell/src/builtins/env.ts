import { variableName } from "@tslit/base";
import { writeText, type Environment } from "@tslit/process";
import type { Run } from "./builtin.ts";

/**
 * Applies the arguments of `env` from `start` on, and says where they end.
 * setting = "-i" | "-u" NAME | NAME=value
 */
export function applySettings(
  original: Environment,
  args: readonly string[],
  start: number,
): { readonly env: Environment; readonly end: number } {
  const variables = new Map(Object.entries(original));
  const spelling = (name: string): string => variableName(variables.keys(), name);
  let end = start;
  for (let isUnsetting = false; end < args.length; end++) {
    const argument = args[end]!;
    const equals = argument.indexOf("=");
    if (argument === "-u") isUnsetting = true;
    else if (argument === "-i") variables.clear();
    else if (isUnsetting) {
      variables.delete(spelling(argument));
      isUnsetting = false;
    } else if (equals >= 0) variables.set(spelling(argument.slice(0, equals)), argument.slice(equals + 1));
    else break;
  }
  return { env: Object.fromEntries(variables), end };
}

/** `env` with no command. */
export const printEnvironment: Run = async ({ env, stdout }) => {
  const lines = Object.keys(env)
    .sort()
    .map((name) => `${name}=${env[name]}\n`);
  await writeText(stdout, lines.join(""));
  return 0;
};
