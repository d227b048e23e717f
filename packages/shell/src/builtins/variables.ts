// The commands that set variables. In a script that does not expand variables there is only `export`, as in lit.
import { readAll, type Source } from "@tslit/process";
import { ShellError } from "../state/shell-error.ts";
import { assign, valueOf } from "../state/variables.ts";
import type { Prepare, Run } from "./builtin.ts";
import { applySettings } from "./env.ts";
import { onlyArgument } from "./options.ts";

const NAME = /^[A-Za-z_]\w*$/;
const NEWLINE = 0x0a;

/** A command that has only words of the form NAME=value. */
export function assignAll(assignments: readonly string[]): Run {
  return async ({ shell }) => {
    for (const assignment of assignments) assign(assignment, shell);
    return 0;
  };
}

export const exportVariables: Prepare =
  (args) =>
  async ({ shell }) => {
    if (shell.variables === undefined) {
      shell.env = applySettings(shell.env, [onlyArgument("export", args)], 0).env;
      return 0;
    }
    for (const argument of args) {
      const name = checkName("export", argument.split("=", 1)[0]!);
      const value = name === argument ? valueOf(name, shell) : argument.slice(name.length + 1);
      if (value === undefined) throw new ShellError(`export: the variable ${name} is not set; write ${name}=VALUE`);
      shell.env = applySettings(shell.env, [`${name}=${value}`], 0).env;
    }
    return 0;
  };

export const unset: Prepare =
  (args) =>
  async ({ shell }) => {
    const settings = args.flatMap((name) => ["-u", checkName("unset", name)]);
    shell.env = applySettings(shell.env, settings, 0).env;
    shell.variables = applySettings(shell.variables ?? {}, settings, 0).env;
    return 0;
  };

/** Gives each name a word of the input's first line, and the last name the rest. A backslash is text, as with -r. */
export const read: Prepare =
  (args, isPiped) =>
  async ({ shell, stdin, findings }) => {
    if (isPiped)
      throw new ShellError("read: a pipeline cannot set variables; save the output and use 'read NAME < FILE'");
    const names = args.filter((word) => word !== "-r").map((name) => checkName("read", name));
    const line = await readAll(firstLineOf(stdin));
    let rest = line
      .toString()
      .replace(/^[ \t]+/, "")
      .replace(/(?<![ \t\r\n])[ \t\r\n]+$/, "");
    for (const name of names.slice(0, -1)) {
      const [taken, word] = /^([^ \t]*)[ \t]*/.exec(rest)!;
      assign(`${name}=${word}`, shell);
      rest = rest.slice(taken.length);
    }
    assign(`${names.at(-1) ?? "REPLY"}=${rest}`, shell);
    if (line.length === 0) findings.reason = "its input was empty";
    return Number(line.length === 0);
  };

function firstLineOf(source: Source): Source {
  let hasEnded = false;
  return {
    async read() {
      const chunk = hasEnded ? undefined : await source.read();
      const end = chunk?.indexOf(NEWLINE) ?? -1;
      hasEnded = end >= 0;
      return hasEnded ? chunk!.subarray(0, end + 1) : chunk;
    },
    close: () => source.close(),
  };
}

function checkName(command: string, name: string): string {
  if (NAME.test(name)) return name;
  throw new ShellError(`${command}: '${name}' is not the name of a variable`);
}
