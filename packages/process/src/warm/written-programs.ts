// Linux lets nobody write into a program that is running, as a server always is, and does not tell the server that
// somebody tried. A test may ignore the error and go on with the old program. So a server ends before a command that
// looks as if it writes there, and the next launch starts a new one.
import path from "node:path";
import { orUndefined, realPath } from "@tslit/base";
import { readRegularFile } from "../io/read-all.ts";
import type { Launch } from "../programs/launch.ts";
import { locate } from "../system/paths.ts";

/** The operands of a program that writes files in place, or the word after ">" or "-o". */
const WRITE =
  /(?<![\w.-])(?:cp|dd|install|objcopy|patchelf|rsync|strip|tee|truncate)['"]?[ \t]([^\n;|&]*)|(?:>\|?|[ \t]-o[ \t]|--output[= ])[ \t]*([^\s;|&]+)/g;
const WORD = /[^\s'"=()]+/g;
const SHELL = /\/(?:ba|da|k|z)?sh$/;
const MAX_SCRIPT_BYTES = 1 << 20;

/** The ways in which a command could name this program, each on a line of its own. */
export function namesOfProgram(executable: string): string {
  return [executable, realPath(executable)]
    .map((file) => asLine(path.basename(file)) + asLine(path.dirname(file)))
    .join("");
}

/** Those names for all that the launch seems to write, by its arguments or by the script that it runs. */
export function namesWrittenBy({ executable, argv, cwd }: Launch, isScript: boolean): string[] {
  const script = isScript
    ? executable
    : SHELL.test(executable)
      ? argv.slice(1).find((word) => word[0] !== "-")
      : undefined;
  const text = `${argv.join(" ")}\n${script === undefined ? "" : textOf(locate(cwd, script))}`;
  const names: string[] = [];
  for (const [, operands, target] of text.matchAll(WRITE)) {
    for (const word of (operands ?? target!).match(WORD) ?? []) {
      names.push(asLine(path.basename(word)));
      if (operands) names.push(asLine(path.resolve(cwd, word)));
    }
  }
  return names;
}

function asLine(name: string): string {
  return `\n${name}\n`;
}

function textOf(file: string): string {
  return orUndefined(() => readRegularFile(file, MAX_SCRIPT_BYTES))?.toString() ?? "";
}
