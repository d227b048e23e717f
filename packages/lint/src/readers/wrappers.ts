import path from "node:path";
import { readIfPossible, which } from "@tslit/base";
import type { Test } from "@tslit/core";
import { readHead } from "@tslit/process";
import type { Command, Word } from "@tslit/shell";

const FILECHECK = /(?:^|[\\/])%?(?:tslit-|llvm-)?filecheck(?:-[\d.]+)?(?:\.(?:exe|py|cjs))?$/i;
const INTERPRETER = /^(?:(?:ba|da|z|k)?sh|pwsh|cmd|python[\d.]*|perl|ruby|node|lua|[gm]?awk|g?make|xargs|eval)$/;
const SCRIPT_NAME = /\.(?:sh|bash|py|pl|rb|[cm]?js|ts|bat|cmd|ps1)$/;
const CHECKER_NAME = /check|verif|expect|match/i;
/** Words that come before the program: `not --crash env -u A B=c timeout 5 program`. */
const LAUNCHER_WORD = /^(?:not|!|env|timeout|nice|time|exec|-.*|\w+=.*|\d+\w?|[A-Z_]+)$/s;
/** These take a file and a pipe without being checkers. */
const TEXT_TOOLS = new Set(["cat", "cmp", "cp", "diff", "echo", "grep", "rm", "sed", "split-file", "tee"]);

export function namesFileCheck(word: string): boolean {
  return FILECHECK.test(word);
}

export function mentionsFileCheck(text: string): boolean {
  return /filecheck(?![\w/-]*\/|_OPTS)/i.test(text);
}

/** Whether the word names a program that gives its arguments a meaning of its own, as a shell does. */
export function namesInterpreter(word: string): boolean {
  return INTERPRETER.test(path.basename(word, ".exe"));
}

export function isScriptName(name: string): boolean {
  return SCRIPT_NAME.test(name);
}

/** The words of a command from its program on, without a `not`, `env` or `timeout` before that. */
export function programWords({ words }: Command): readonly Word[] {
  const start = words.findIndex(({ text }) => !LAUNCHER_WORD.test(path.isAbsolute(text) ? path.basename(text) : text));
  return start === -1 ? words : words.slice(start);
}

interface Place {
  readonly test: Test;
  readonly cwd: string;
  readonly readsPipe: boolean;
}

/** Whether a command that is given a file may run the checks in it. */
export function mayBeWrapper(command: Command, { test, cwd, readsPipe }: Place): boolean {
  const [program, ...args] = programWords(command).map(({ text }) => text);
  const name = path.basename(program!);
  if (TEXT_TOOLS.has(name)) return false;

  const script = namesInterpreter(name) ? args.find((arg) => !arg.startsWith("-")) : program;
  if (script === test.sourcePath) return mentionsFileCheck(readIfPossible(script)?.toString() ?? "");
  // Output on one side and a file on the other is how a checker is called.
  const readsOutput = command.redirects.some(
    ({ operator, target }) => operator === "<" && target.text !== test.sourcePath,
  );
  if (readsPipe || (readsOutput && args.includes(test.sourcePath))) return true;
  if (namesInterpreter(name) || SCRIPT_NAME.test(name) || CHECKER_NAME.test(name) || name.startsWith("%")) return true;
  if (args.some((arg) => /^--?check-prefix/.test(arg))) return true;
  // One of the config's `commands` is a script in all but name.
  if (Object.hasOwn(test.config.commands, program!)) return true;
  const found = which(program!, test.config.environment.PATH ?? "", cwd);
  return found !== undefined && readHead(found)?.startsWith("#!") === true;
}
