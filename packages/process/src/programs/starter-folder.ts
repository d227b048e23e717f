// A starter is a small script that makes something a program on the PATH.
import path from "node:path";
import { NOT_FOUND_STATUS } from "../system/status.ts";
import { interpreterOf, isMachineCode, readHead } from "./program-format.ts";
import { quoteWord } from "./quote.ts";
import { makeScriptFolder, type ScriptFile } from "./script-folder.ts";

/** A script called `name` that runs `program`, from dist/bin, with `argument` before its own. */
export interface Starter {
  readonly name: string;
  readonly program: string;
  readonly argument: string;
}

/** What every kernel accepts after "#!". */
const INTERPRETER_PATH = /^\S{1,120}$/;
/** Node's own path may have a space, which a "#!" line cannot. */
const NODE_LINK = ".node";

/** A folder in which tslit's own programs have these names. Throws a UserError if there is no place for one. */
export function makeStarterFolder(starters: readonly Starter[], cache?: string): string {
  return makeScriptFolder((folder) => starters.flatMap((starter) => ownStarter(starter, folder)), cache);
}

/** The same for other people's programs, by name, as npm would link them. A file may be made later, or not executable. */
export function makeProgramFolder(programs: Readonly<Record<string, string>>): string {
  const files = Object.entries(programs).flatMap(([name, file]) => {
    const complaint = `${name}: ${file} does not exist`;
    return shellStarters(name, [...interpreterFor(file), file], {
      sh: `[ -f ${quoteWord(file)} ] || { printf '%s\\n' ${quoteWord(complaint)} >&2; exit ${NOT_FOUND_STATUS}; }\n`,
      cmd: `@if not exist ${quoteForCmd(file)} (echo ${quoteForCmd(complaint)} >&2 & exit /b ${NOT_FOUND_STATUS})\r\n`,
    });
  });
  return makeScriptFolder(() => files);
}

/** Without a shell where it can, since that of macOS would drop the DYLD_ variables that `not` has to pass on. */
function ownStarter({ name, program, argument }: Starter, folder: string): ScriptFile[] {
  const words = [path.join(TSLIT_DIST_DIRECTORY, "bin", program), argument];
  const node = [process.execPath, path.join(folder, NODE_LINK)].find((file) => INTERPRETER_PATH.test(file));
  if (node === undefined || process.platform === "win32") return shellStarters(name, [process.execPath, ...words]);
  // A package.json above the folder decides whether this is CommonJS, so it must run either way.
  const load = 'process.getBuiltinModule("node:module").createRequire(process.argv[1])(process.argv[1]);';
  const script = { name, text: `#!${node}\nprocess.argv.splice(1, 1, ...${JSON.stringify(words)});\n${load}\n` };
  return node === process.execPath ? [script] : [{ name: NODE_LINK, linkTo: process.execPath }, script];
}

/** Windows needs both kinds, since Git's bash does not look for batch files. */
function shellStarters(name: string, command: readonly string[], first = { sh: "", cmd: "" }): ScriptFile[] {
  const forShell = { name, text: `#!/bin/sh\n${first.sh}exec ${command.map(quoteWord).join(" ")} "$@"\n` };
  if (process.platform !== "win32") return [forShell];
  return [{ name: `${name}.cmd`, text: `${first.cmd}@${command.map(quoteForCmd).join(" ")} %*\r\n` }, forShell];
}

function quoteForCmd(word: string): string {
  return `"${word.replaceAll("%", "%%")}"`;
}

function interpreterFor(file: string): string[] {
  const head = readHead(file) ?? "";
  if (isMachineCode(head)) return [];
  const [name = "node", ...options] = interpreterOf(head) ?? [];
  if (name === "node") return [process.execPath, ...options];
  return process.platform === "win32" ? [name, ...options] : /^#!(.*)/.exec(head)![1]!.trim().split(/\s+/);
}
