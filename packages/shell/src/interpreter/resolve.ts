import { findProgram, type Environment, type TerminalOptions } from "@tslit/process";
import type { Builtin, Run } from "../builtins/builtin.ts";
import { printEnvironment } from "../builtins/env.ts";
import { CRASH_VARIABLES, reportMissingProgram } from "../builtins/not.ts";
import { yieldsToOwnTool } from "../builtins/own-tool.ts";
import { findBuiltin } from "../builtins/table.ts";
import { assignAll } from "../builtins/variables.ts";
import { programOf } from "../in-process/as-programs.ts";
import type { Command, Word } from "../syntax/tree.ts";
import type { Script } from "../script.ts";
import { MissingCommand, ShellError } from "../state/shell-error.ts";
import type { ShellState } from "../state/shell-state.ts";
import { isAssignment } from "../state/variables.ts";
import { ON_TERMINAL, readTerminalOptions } from "./terminal-options.ts";
import { expandAsBash, expandWord, withFileContents } from "./expand.ts";
import { needsNotProgram, type Negation } from "./negation.ts";
import { takePrefixes, type Prefixed } from "./prefixes.ts";
import { isKnownToLit, planRedirects, type RedirectPlan } from "./redirects.ts";

/** A command, expanded and looked up. */
export interface Resolved {
  readonly action: Action;
  readonly argv: readonly string[];
  readonly env: Environment;
  readonly negations: readonly Negation[];
  readonly redirects: RedirectPlan;
}

export type Action =
  | { readonly kind: "builtin"; readonly run: Run }
  | { readonly kind: "program"; readonly executable: string; readonly terminal?: TerminalOptions };

/** Their output is not that of the system's programs, which bash would run. */
const WORDED_LIKE_LIT = ["cat", "diff", "mkdir", "rm"];

export function resolveCommand(command: Command, isPiped: boolean, state: ShellState, script: Script): Resolved {
  const { cwd } = state;
  const words = command.words.map((word) => withFileContents(word, cwd));
  if (state.variables && words.every(isAssignment)) return resolveAssignments(words, command, state);
  const prefixed = takePrefixes(words, state, script);
  const { negations } = prefixed;
  const redirects = planRedirects(command.redirects);
  const env = negations.includes("not --crash") ? { ...CRASH_VARIABLES, ...prefixed.env } : prefixed.env;
  const first = prefixed.words[0];
  const name = first === undefined ? "env" : expandWord(first, cwd)[0]!;
  const rest = prefixed.words.slice(1);
  const args = rest.some((word) => word.isGlob)
    ? rest.flatMap((word) => (script.dialect === "bash" ? expandAsBash : expandWord)(word, cwd))
    : rest.map((word) => word.text);
  const resolved = (action: Action, judges = negations): Resolved => {
    return { action, argv: [name, ...args], env, negations: judges, redirects };
  };
  if (first === undefined) return resolved({ kind: "builtin", run: printEnvironment });

  const searchPath = env.PATH ?? state.env.PATH;
  const program = programOf(name, script);
  if (program !== undefined) return resolved({ kind: "program", executable: program });
  if (name === ON_TERMINAL) {
    const { terminal, argv } = readTerminalOptions(args);
    const executable = programOf(argv[0]!, script) ?? findProgram(argv[0]!, searchPath, cwd);
    if (executable === undefined) throw new MissingCommand(argv[0]!);
    return { ...resolved({ kind: "program", executable, terminal }), argv };
  }

  const found = findBuiltin(name, script.builtinTools);
  const mayYield = found?.serves ?? (script.dialect === "bash" && WORDED_LIKE_LIT.includes(name));
  const builtin = mayYield && yieldsToProgram(name, found!, searchPath, state, script) ? undefined : found;
  // A script that asks for more than lit has cannot count on what lit refuses.
  if (builtin && !state.variables && command.redirects.every(isKnownToLit)) {
    checkUse(name, builtin, prefixed, redirects, isPiped);
  }
  const run = builtin?.prepare(args, isPiped);
  if (run) return resolved({ kind: "builtin", run });

  const executable = findProgram(name, searchPath, cwd);
  if (executable !== undefined) return resolved({ kind: "program", executable });
  if (!needsNotProgram(negations)) throw new MissingCommand(name);
  // It is the innermost `not` that fails then, so that one does not judge the failure.
  return resolved({ kind: "builtin", run: reportMissingProgram }, negations.slice(0, -1));
}

function resolveAssignments(words: readonly Word[], { redirects }: Command, { env }: ShellState): Resolved {
  const argv = words.map(({ text }) => text);
  const action = { kind: "builtin", run: assignAll(argv) } as const;
  return { action, argv, env, negations: [], redirects: planRedirects(redirects) };
}

function yieldsToProgram(
  name: string,
  { serves }: Builtin,
  searchPath: string | undefined,
  state: ShellState,
  script: Script,
): boolean {
  if (serves === "llvm") return yieldsToOwnTool(name, searchPath, state.cwd, script);
  if (serves === "variables") return state.variables === undefined;
  if (serves === "jobs" && (state.jobs.length > 0 || state.job !== undefined)) return false;
  return findProgram(name, searchPath, state.cwd) !== undefined;
}

/** lit refuses these uses of the commands that it runs in its own process, and a test may count on that. */
function checkUse(name: string, builtin: Builtin, prefixed: Prefixed, redirects: RedirectPlan, isPiped: boolean): void {
  const isEcho = builtin.kind === "echo";
  if (builtin.kind === "program" || (isEcho && isPiped) || prefixed.negations.includes("not program")) return;
  if (prefixed.usesEnv) throw new ShellError(`Error: 'env' cannot call '${name}'`);
  if (prefixed.negations.includes("not --crash")) throw new ShellError(`Error: 'not --crash' cannot call '${name}'`);
  if (isEcho && (redirects.stdin !== undefined || redirects.stderr !== "stderr")) {
    throw new ShellError(`stdin and stderr redirects not supported for ${name}`);
  }
}
