import { readVariable, variableName } from "@tslit/base";
import { asBashStatus, type Environment } from "@tslit/process";
import type { Command, Word, WordPart } from "../syntax/tree.ts";
import { ShellError } from "./shell-error.ts";
import type { ShellState } from "./shell-state.ts";

const ASSIGNMENT = /^[A-Za-z_]\w*=/;

export function isAssignment({ parts: [first] }: Word): boolean {
  return first!.kind === "bare" && ASSIGNMENT.test(first!.text);
}

/** Puts in each variable's value as a literal, so that it is never split, globbed or parsed. */
export function withVariables({ words, redirects }: Command, state: ShellState): Command {
  // In `A=1 B=$A command`, the second assignment sees the first, and the command's words see neither.
  const assigning = { ...state };
  let isLeading = true;
  return {
    words: words.map((word) => {
      isLeading &&= isAssignment(word);
      const expanded = expandIn(word, isLeading ? assigning : state);
      if (!isLeading) return expanded;
      assign(expanded.text, assigning);
      return { ...expanded, isGlob: false };
    }),
    redirects: redirects.map(({ operator, target }) => ({ operator, target: expandIn(target, state) })),
  };
}

/** Applies "NAME=value". As in bash, programs get the new value only if they got the old one. */
export function assign(assignment: string, state: ShellState): void {
  const equals = assignment.indexOf("=");
  const name = assignment.slice(0, equals);
  const place = lookUp(state.env, name) === undefined ? "variables" : "env";
  state[place] = {
    ...state[place],
    [variableName(Object.keys(state[place] ?? {}), name)]: assignment.slice(equals + 1),
  };
}

export function valueOf(name: string, { status, jobs, cwd, env, variables = {} }: ShellState): string | undefined {
  if (name === "?") return String(asBashStatus(status));
  if (name === "!") return jobs.at(-1)?.id;
  return name === "PWD" ? cwd : (lookUp(env, name) ?? lookUp(variables, name));
}

/** Not what every object inherits, such as `constructor`. */
function lookUp(variables: Environment, name: string): string | undefined {
  const value: unknown = readVariable(variables, name);
  return typeof value === "string" ? value : undefined;
}

function expandIn(word: Word, state: ShellState): Word {
  if (!word.parts.some((part) => part.kind === "variable")) return word;
  const parts = word.parts.map((part): WordPart => {
    if (part.kind !== "variable") return part;
    const text = valueOf(part.name, state);
    if (text !== undefined) return { kind: "literal", text };
    if (part.name === "!") throw new ShellError("$! is not set, because no background job has been started");
    throw new ShellError(
      `the variable ${part.name} is not set; set it in the test or in the config's environment, or write '${part.text}' in single quotes if it is text`,
    );
  });
  return { ...word, parts, text: parts.map((part) => part.text).join("") };
}
