// Looks a command up as bash would, in a script for which `reasonForBash` has found none.
import path from "node:path";
import { which } from "@tslit/base";
import { canonicalPath, type Environment } from "@tslit/process";
import { BASH_BUILTINS, identityOf } from "../builtins/bash-builtins.ts";
import { applySettings } from "../builtins/env.ts";
import { CRASH_VARIABLES } from "../builtins/not.ts";
import { isOwnTool } from "../builtins/own-tool.ts";
import { TOOLS } from "../builtins/table.ts";
import { programOf } from "../in-process/as-programs.ts";
import type { Script } from "../script.ts";
import { MissingCommand, ShellError } from "../state/shell-error.ts";
import type { ShellState } from "../state/shell-state.ts";
import { isAssignment } from "../state/variables.ts";
import type { Command } from "../syntax/tree.ts";
import { expandAsBash } from "./expand.ts";
import type { Negation } from "./negation.ts";
import { planRedirects } from "./redirects.ts";
import type { Action, Resolved } from "./resolve.ts";

const SYSTEM_ENV = ["/usr/bin/env", "/bin/env"];

/** Whether the interpreter has been given a script that was meant for bash. */
export function standsInForBash({ bashScriptPath }: Script): boolean {
  return bashScriptPath !== undefined;
}

export function resolveAsBash(command: Command, isPiped: boolean, state: ShellState, script: Script): Resolved {
  const { cwd, folderIdentity } = state;
  const start = command.words.findIndex((word) => !isAssignment(word));
  const assignments = command.words.slice(0, start).map(({ text }) => text);
  let argv = command.words.slice(start).flatMap((word) => expandAsBash(word, cwd));
  let env = start === 0 ? state.env : applySettings(state.env, assignments, 0).env;
  const negations: Negation[] = [];
  const resolved = (action: Action): Resolved => ({
    action,
    argv,
    env,
    negations,
    redirects: planRedirects(command.redirects),
  });

  const leaves = argv[0] === "cd" && argv[1]!.startsWith("/");
  if (folderIdentity !== undefined && !leaves && folderIdentity !== identityOf(cwd)) {
    throw new ShellError(`the current folder, ${cwd}, has been removed`, { kind: "internal" });
  }
  const builtin = BASH_BUILTINS.get(argv[0]!);
  if (builtin) return resolved({ kind: "builtin", run: builtin(argv.slice(1), isPiped)! });

  const find = (name: string): string | undefined => programOf(name, script) ?? which(name, env.PATH ?? "", cwd);
  let executable = find(argv[0]!);
  if (executable !== undefined) env = { ...env, _: executable };
  // `env` and `not` would start the program by themselves, and so cold.
  for (; ; executable = find(argv[0]!)) {
    const isOurs = executable === undefined && script.builtinTools !== "never" && env.PATH?.includes(script.env.PATH!);
    const settings = executable !== undefined && SYSTEM_ENV.includes(executable) ? plainSettings(argv, env) : undefined;
    const expectsCrash = argv[1] === "--crash";
    const negated = argv.slice(expectsCrash ? 2 : 1);
    if (settings) [env, argv] = [settings.env, argv.slice(settings.end)];
    else if (
      negated.length > 0 &&
      (isOurs ? argv[0] === "not" : executable && isLlvmsNotBefore(find, executable, negated[0]!))
    ) {
      negations.push(expectsCrash ? "not --crash" : "not program");
      [env, argv] = [expectsCrash ? { ...CRASH_VARIABLES, ...env } : env, negated];
    } else if (executable !== undefined) return resolved({ kind: "program", executable });
    else if (isOurs && TOOLS.has(argv[0]!))
      return resolved({ kind: "builtin", run: TOOLS.get(argv[0]!)!(argv.slice(1), isPiped)! });
    else throw new MissingCommand(argv[0]!);
  }
}

/** Undefined unless the arguments are `{ -u NAME } { NAME=value } command`, and leave a PATH to find it by. */
function plainSettings(argv: readonly string[], original: Environment): ReturnType<typeof applySettings> | undefined {
  let end = 1;
  while (argv[end] === "-u" && /^\w+$/.test(argv[end + 1] ?? "")) end += 2;
  while (/^\w+=/.test(argv[end] ?? "")) end++;
  if (!/^[^-=][^=]*$/.test(argv[end] ?? "")) return undefined;
  const settings = applySettings(original, argv, 1);
  return settings.env.PATH ? settings : undefined;
}

/** Only before another of LLVM's tools, so that the tests of `not` itself run the real one. */
function isLlvmsNotBefore(find: (name: string) => string | undefined, executable: string, next: string): boolean {
  if (path.basename(executable) !== "not" || path.basename(next) === "not") return false;
  const [folder, other] = [executable, find(next) ?? ""].map((file) => path.dirname(file));
  return (folder === other || canonicalPath(folder!) === canonicalPath(other!)) && !isOwnTool("not", executable);
}
