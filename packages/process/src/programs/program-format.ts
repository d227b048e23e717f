import fs from "node:fs";
import { constants } from "node:os";
import { isExecutableFile, orUndefined, readBytes } from "@tslit/base";
import { locate } from "../system/paths.ts";
import { systemError } from "../system/errors.ts";

/** How much of a file Linux reads to tell what it is. */
const HEAD_BYTES = 256;
const MAX_INTERPRETER_DEPTH = 4;
/** Mach-O of 32 and 64 bits and for several processors, and Windows' format, which WSL runs. */
const OTHER_MAGIC = /^(?:[\xce\xcf]\xfa\xed\xfe|\xca\xfe\xba[\xbe\xbf]|MZ)/;
/** With the header's length, and a type of executable or shared object in either byte order. */
const ELF_PROGRAM = /^\x7fELF[^]{12}(?:[\x02\x03]\0|\0[\x02\x03])[^]{34}/;

/**
 * Throws the system's error for a file that is executable and yet no program, such as an empty one. Node and every
 * shell would take it for a shell script, and a linker's empty output would pass.
 */
export function assertIsProgram(executable: string, cwd: string): void {
  if (process.platform === "win32" || !isRefused(locate(cwd, executable), cwd, 0)) return;
  throw systemError(constants.errno.ENOEXEC);
}

/** The program and its options in the "#!" line of a script. Its folder is that of another system, so it is dropped. */
export function interpreterOf(firstLine: string): string[] | undefined {
  const [file, ...options] = /^#!(.*)/.exec(firstLine)?.[1]?.match(/\S+/g) ?? [];
  const name = file?.split("/").at(-1);
  const words = name === "env" ? options.slice(options[0] === "-S" ? 1 : 0) : name ? [name, ...options] : [];
  return words.length > 0 ? words : undefined;
}

function isRefused(file: string, cwd: string, depth: number): boolean {
  const head = isExecutableFile(file) ? readHead(file) : undefined;
  if (head === undefined || isMachineCode(head)) return false;
  if (!head.startsWith("#!")) return !isRegistered(file, head);
  const interpreter = Buffer.from(/^#![ \t]*([^ \t\n\0]*)/.exec(head)![1]!, "latin1").toString();
  return interpreter === "" || (depth < MAX_INTERPRETER_DEPTH && isRefused(locate(cwd, interpreter), cwd, depth + 1));
}

export function isMachineCode(head: string): boolean {
  return ELF_PROGRAM.test(head) || OTHER_MAGIC.test(head);
}

/** Linux can be told of more formats, by their first bytes or by the ending of the name. */
function isRegistered(file: string, head: string): boolean {
  const folder = "/proc/sys/fs/binfmt_misc";
  try {
    return fs.readdirSync(folder).some((name) => {
      const rule = name === "register" ? "" : fs.readFileSync(`${folder}/${name}`, "utf8");
      const field = (key: string): string | undefined => new RegExp(`^${key} (.*)$`, "m").exec(rule)?.[1];
      const [extension, magic, mask] = [field("extension"), field("magic"), field("mask")];
      if (magic === undefined) return extension !== undefined && file.endsWith(extension);
      const masks = Buffer.from(mask ?? "", "hex");
      const differs = (byte: number, index: number): number =>
        (byte ^ head.charCodeAt(Number(field("offset")) + index)) & (masks[index] ?? 0xff);
      return !Buffer.from(magic, "hex").some(differs);
    });
  } catch {
    return false;
  }
}

/** With a character for each byte. Undefined if it cannot be read, which does not keep a program from running. */
export function readHead(file: string): string | undefined {
  return orUndefined(() => readBytes(file, HEAD_BYTES).toString("latin1"));
}
