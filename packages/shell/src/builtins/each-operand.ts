import { describeFileError, locate, writeText } from "@tslit/process";
import { ShellError } from "../state/shell-error.ts";
import { BuiltinFailure, type Run } from "./builtin.ts";

/** A command that does the same to each path, and goes on after one fails. */
export function forEachOperand(operands: readonly string[], act: (file: string) => void): Run {
  return async ({ name, shell, stderr }) => {
    if (operands.length === 0) throw new ShellError(`Error: '${name}' is missing an operand`);
    let messages = "";
    for (const operand of operands) {
      const file = locate(shell.cwd, operand);
      try {
        act(file);
      } catch (error) {
        if (error instanceof BuiltinFailure) messages += error.message;
        else messages += `Error: '${name}' command failed, ${describeFileError(error, file)}\n`;
      }
    }
    if (messages === "") return 0;
    await writeText(stderr, messages);
    return 1;
  };
}
