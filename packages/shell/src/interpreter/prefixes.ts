// command = { NAME=value | "env" { setting } | "not" ["--crash" | "--status=" number] | "!" } [ word { word } ]
import type { Environment } from "@tslit/process";
import { applySettings } from "../builtins/env.ts";
import { isStatusOption, readStatusOption } from "../builtins/not-status.ts";
import { isOwnTool, yieldsToOwnTool } from "../builtins/own-tool.ts";
import { toolName } from "../builtins/table.ts";
import type { Script } from "../script.ts";
import type { Word } from "../syntax/tree.ts";
import { ShellError } from "../state/shell-error.ts";
import type { ShellState } from "../state/shell-state.ts";
import { isAssignment } from "../state/variables.ts";
import type { Negation } from "./negation.ts";

export interface Prefixed {
  /** The command itself. Empty after an `env` that has none. */
  readonly words: readonly Word[];
  readonly env: Environment;
  readonly usesEnv: boolean;
  /** The outermost first. */
  readonly negations: readonly Negation[];
}

/** Takes off the words that change how a command runs. */
export function takePrefixes(words: readonly Word[], state: ShellState, script: Script): Prefixed {
  const texts = words.map((word) => word.text);
  const negations: Negation[] = [];
  let { env } = state;
  let usesEnv = false;
  let index = 0;
  while (index < words.length) {
    const text = texts[index]!;
    if (text === "env") {
      ({ env, end: index } = applySettings(env, texts, index + 1));
      usesEnv = true;
    } else if (isAssignment(words[index]!) && index + 1 < words.length) {
      // One with no command after it is taken for a command, as in lit.
      env = applySettings(env, [texts[index++]!], 0).env;
    } else if (text === "not" && yieldsToOwnTool(text, env.PATH ?? state.env.PATH, state.cwd, script)) break;
    else if (isStatusOption(texts[index + 1]) && toolName(text, "always") === "not") {
      // LLVM's `not` lacks the option, so ours stands in even where a config has put the path of that one.
      if (text !== "not" && script.builtinTools !== "always" && isOwnTool("not", text)) break;
      negations.push(readStatusOption(texts[index + 1]!, texts[index + 2]));
      index += 2;
    } else if (isBang(words[index]!) || text === "not" || toolName(text, script.builtinTools) === "not") {
      const expectsCrash = text !== "!" && texts[index + 1] === "--crash";
      if (expectsCrash && isStatusOption(texts[index + 2])) readStatusOption(texts[index + 2]!, "--crash");
      negations.push(expectsCrash ? "not --crash" : text === "!" || text === "not" ? text : "not program");
      index += expectsCrash ? 2 : 1;
      if (index === words.length) throw new ShellError(`Error: '${text}' requires a subcommand`);
    } else break;
  }
  return { words: words.slice(index), env, usesEnv, negations };
}

/** The value of a variable is never an operator. */
function isBang({ text, parts }: Word): boolean {
  return text === "!" && !parts.some(({ kind }) => kind === "literal");
}
