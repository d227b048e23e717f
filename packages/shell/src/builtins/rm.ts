import fs from "node:fs";
import path from "node:path";
import { errorCode } from "@tslit/base";
import { BuiltinFailure, type Prepare } from "./builtin.ts";
import { forEachOperand } from "./each-operand.ts";
import { parseOptions } from "./options.ts";

const RECURSIVE = ["-r", "-R", "--recursive"];
const SEPARATOR = Buffer.from(path.sep);

export const rm: Prepare = (args) => {
  const parsed = parseOptions(args, ["-f", ...RECURSIVE]);
  if (parsed.misused !== undefined) return undefined;
  const isForced = parsed.options.some(([option]) => option === "-f");
  const isRecursive = parsed.options.some(([option]) => RECURSIVE.includes(option));
  return forEachOperand(parsed.operands, (operand) => {
    // With a slash at its end, a link would stand for the folder that it points to.
    const file = operand.replace(/(?<=[^/])\/+$/, "");
    const stats = isForced ? statIfThere(file) : fs.lstatSync(file);
    if (stats === undefined) return;
    if (!stats.isDirectory()) return fs.unlinkSync(file);
    if (!isRecursive) throw new BuiltinFailure(`Error: ${file} is a directory\n`);
    const folder = fs.realpathSync.native(file);
    if (folder === path.parse(folder).root) throw new BuiltinFailure(`Error: 'rm' will not remove ${folder}\n`);
    removeFolder(Buffer.from(folder));
  });
};

function statIfThere(file: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false });
  } catch (error) {
    if (errorCode(error) === "ENOTDIR") return undefined;
    throw error;
  }
}

/** Unlike `removeTree`, it fails on a read-only folder, as `rm` does. Paths are bytes, since a name need not be UTF-8. */
function removeFolder(folder: Buffer): void {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true, encoding: "buffer" })) {
    const file = Buffer.concat([folder, SEPARATOR, entry.name]);
    if (entry.isDirectory()) removeFolder(file);
    else fs.unlinkSync(file);
  }
  fs.rmdirSync(folder);
}
