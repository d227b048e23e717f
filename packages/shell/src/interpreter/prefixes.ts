// command = { NAME=value | "env" { setting } | "not" ["--crash"] | "!" } [ word { word } ]
import { applySettings } from "../builtins/env.ts";
import { toolName } from "../builtins/table.ts";
import type { BuiltinTools, Environment } from "../script.ts";
import type { Word } from "../syntax/tree.ts";
import type { Negation } from "./negation.ts";
import { ShellError } from "./shell-error.ts";

export interface Prefixed {
  /** The command itself. Empty after an `env` that has none. */
  readonly words: readonly Word[];
  readonly env: Environment;
  readonly usesEnv: boolean;
  /** The outermost first. */
  readonly negations: readonly Negation[];
}

const ASSIGNMENT = /^[A-Za-z_]\w*=/;

/** Takes off the words that change how a command runs. */
export function takePrefixes(words: readonly Word[], shellEnv: Environment, builtinTools: BuiltinTools): Prefixed {
  const texts = words.map((word) => word.text);
  const negations: Negation[] = [];
  let env = shellEnv;
  let usesEnv = false;
  let index = 0;
  while (index < words.length) {
    const text = texts[index]!;
    if (text === "env") {
      ({ env, end: index } = applySettings(env, texts, index + 1));
      usesEnv = true;
    } else if (isAssignment(words[index]!) && index + 1 < words.length) {
      env = applySettings(env, [texts[index++]!], 0).env;
    } else if (text === "!" || text === "not" || toolName(text, builtinTools) === "not") {
      const expectsCrash = text !== "!" && texts[index + 1] === "--crash";
      negations.push(expectsCrash ? "not --crash" : text === "!" || text === "not" ? text : "not program");
      index += expectsCrash ? 2 : 1;
      if (index === words.length) throw new ShellError(`Error: '${text}' requires a subcommand`);
    } else break;
  }
  return { words: words.slice(index), env, usesEnv, negations };
}

/** One with no command after it is taken for a command, as in lit: this shell has no variables for it to set. */
function isAssignment({ parts: [first] }: Word): boolean {
  return first!.kind === "bare" && ASSIGNMENT.test(first!.text);
}
