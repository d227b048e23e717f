import fs from "node:fs";
import path from "node:path";
import { canonicalPath, locate } from "@tslit/process";
import { ShellError } from "../state/shell-error.ts";
import type { ShellState } from "../state/shell-state.ts";
import { BuiltinFailure, type Prepare } from "./builtin.ts";
import { onlyArgument } from "./options.ts";

/** As in lit, it succeeds even if there is no such folder. The next program then fails to start. A transcript is told. */
export const cd: Prepare =
  (args) =>
  async ({ shell, recording }) => {
    const folder = onlyArgument("cd", args);
    if (recording?.lines && !fs.existsSync(`${locate(shell.cwd, folder || ".")}/`))
      throw new BuiltinFailure(`cd: ${folder}: No such file or directory\n`);
    enter(folder, shell);
    return 0;
  };

export const pushd: Prepare =
  (args) =>
  async ({ shell }) => {
    shell.directoryStack = [...shell.directoryStack, shell.cwd];
    enter(onlyArgument("pushd", args), shell);
    return 0;
  };

export const popd: Prepare =
  (args) =>
  async ({ shell }) => {
    if (args.length > 0) throw new ShellError("'popd' does not support arguments");
    const previous = shell.directoryStack.at(-1);
    if (previous === undefined) throw new ShellError("popd: directory stack empty");
    shell.cwd = previous;
    shell.directoryStack = shell.directoryStack.slice(0, -1);
    return 0;
  };

function enter(folder: string, shell: ShellState): void {
  shell.cwd = path.isAbsolute(folder) ? folder : canonicalPath(locate(shell.cwd, folder || "."));
}
