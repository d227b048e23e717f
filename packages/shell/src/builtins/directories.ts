import fs from "node:fs";
import path from "node:path";
import { canonicalPath, locate, reasonFor } from "@tslit/process";
import { ShellError } from "../state/shell-error.ts";
import { BuiltinFailure, type BuiltinContext, type Prepare } from "./builtin.ts";
import { onlyArgument } from "./options.ts";

export const cd: Prepare = (args) => async (context) => {
  context.shell.cwd = folderToEnter(onlyArgument("cd", args), context);
  return 0;
};

export const pushd: Prepare = (args) => async (context) => {
  const { shell } = context;
  const folder = folderToEnter(onlyArgument("pushd", args), context);
  shell.directoryStack = [...shell.directoryStack, shell.cwd];
  shell.cwd = folder;
  return 0;
};

export const popd: Prepare = (args) => async (context) => {
  const { shell } = context;
  if (args.length > 0) throw new ShellError("'popd' does not support arguments");
  const previous = shell.directoryStack.at(-1);
  if (previous === undefined) throw new ShellError("popd: directory stack empty");
  shell.cwd = folderToEnter(previous, context);
  shell.directoryStack = shell.directoryStack.slice(0, -1);
  return 0;
};

/** Fails the command unless a program could start there. */
export function folderToEnter(name: string, context: BuiltinContext): string {
  const folder = locate(context.shell.cwd, name || ".");
  try {
    // On Windows, a file is found even with a dot after it.
    if (!fs.statSync(`${folder}/.`).isDirectory()) fs.readdirSync(folder);
  } catch (error) {
    Object.assign(context.findings, { isInWrongFolder: true, reason: reasonFor(error) });
    throw new BuiltinFailure(`${context.name}: ${name}: ${reasonFor(error)}\n`);
  }
  return path.isAbsolute(name) ? name : canonicalPath(folder);
}
