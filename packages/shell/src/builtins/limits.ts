import { LIMIT_OPTIONS } from "@tslit/process";
import { ShellError } from "../state/shell-error.ts";
import type { Prepare } from "./builtin.ts";
import { onlyArgument } from "./options.ts";

export const umask: Prepare =
  (args) =>
  async ({ shell }) => {
    requirePosix("umask");
    const mask = onlyArgument("umask", args);
    const digits = /^(?:0o)?([0-7]{1,10})$/.exec(mask)?.[1];
    if (digits === undefined) throw new ShellError(`Error: 'umask': invalid literal for int() with base 8: '${mask}'`);
    shell.umask = parseInt(digits, 8) & 0o777;
    return 0;
  };

export const ulimit: Prepare =
  (args) =>
  async ({ shell }) => {
    requirePosix("ulimit");
    if (args.length !== 2) throw new ShellError("'ulimit' requires two arguments");
    const [option, value] = args as [string, string];
    if (!/^(\d+|unlimited)$/.test(value)) {
      throw new ShellError(`Error: 'ulimit': invalid literal for int() with base 10: '${value}'`);
    }
    if (!LIMIT_OPTIONS.some((known) => known === option)) {
      throw new ShellError(`'ulimit' does not support option: ${option}`);
    }
    shell.limits = { ...shell.limits, [option]: value === "unlimited" ? value : BigInt(value) };
    return 0;
  };

function requirePosix(command: string): void {
  if (process.platform === "win32") throw new ShellError(`'${command}' not supported on this system`);
}
