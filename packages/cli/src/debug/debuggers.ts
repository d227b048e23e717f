// A debugger reads its commands from the terminal while the program reads the test's input. Each has its own way to that.
import fs from "node:fs";
import path from "node:path";
import { split } from "shlex";
import { describeError, UserError, which } from "@tslit/base";
import { interpreterOf, quoteWord, readHead } from "@tslit/process";
import { programName, type CaughtLaunch } from "@tslit/shell";

const GDB = /^(?:[\w-]+-|c)?gdb(?:-[\w.]+)?$/;
const LLDB = /^(?:rust-)?lldb(?:-\d+)?$/;
/** A script that only starts another program, as those do that put a package's `bin` on the PATH. */
const STARTER = /^#!\/bin\/sh\n(?:\[ -f .*\n)?exec ([^$`\n<>;&|]+) "\$@"\n$/;
const MAX_STARTER_BYTES = 1 << 14;

export interface DebuggerCommand {
  readonly argv: readonly string[];
  /** It has no other way to give the program its input than to pass on its own. */
  readonly passesInputOn: boolean;
}

/** The words of --debugger. It will start in the test's folder and environment, so its files are found now. */
export function readDebugger(text: string, cwd: string, searchPath: string): string[] {
  let words: string[];
  try {
    words = split(process.platform === "win32" ? text.replaceAll("\\", "/") : text);
  } catch (error) {
    throw new UserError(`argument --debugger: cannot read '${text}': ${describeError(error)}`);
  }
  const [name, ...rest] = words;
  if (!name) throw new UserError('argument --debugger: requires a command, such as "gdb --args" or "node inspect"');
  const executable = which(name, searchPath, cwd);
  if (executable === undefined) throw new UserError(`argument --debugger: there is no program '${name}'`);
  const isFile = (word: string): boolean => /[./]/.test(word) && fs.existsSync(path.resolve(cwd, word));
  return [executable, ...rest.map((word) => (isFile(word) ? path.resolve(cwd, word) : word))];
}

/** `input` is the file that holds the program's input, in a folder of ours. */
export function debuggerCommand(words: readonly string[], launch: CaughtLaunch, input: string): DebuggerCommand {
  const program = programOf(launch);
  const interpreted = withInterpreter(program, launch);
  const [executable, ...options] = words as [string, ...string[]];
  const name = programName(executable);
  const native = (settings: readonly string[], last: string): DebuggerCommand => ({
    argv: [executable, ...settings, ...options.filter((word) => word !== last), last, ...interpreted],
    passesInputOn: false,
  });
  if (GDB.test(name)) {
    // `run < FILE` would drop the arguments. The wrapper is shell source that goes before them at each `run`.
    const added = ["LINES", "COLUMNS"].filter((variable) => !(variable in launch.env));
    const commands = [`set exec-wrapper env <${quoteWord(input)}`, ...added.map((each) => `unset environment ${each}`)];
    return native(
      commands.flatMap((command) => ["-ex", command]),
      "--args",
    );
  }
  if (LLDB.test(name)) return native(["-O", `settings set target.input-path ${JSON.stringify(input)}`], "--");

  // The likes of `node inspect` and `python3 -m pdb` take the interpreter's place.
  const isInterpreter = family(name) === family(interpreted[0]!) && !options.some((word) => path.isAbsolute(word));
  if (family(name) !== "node" || options[0] !== "inspect")
    return { argv: [...words, ...(isInterpreter ? interpreted.slice(1) : program)], passesInputOn: true };
  if (!isInterpreter) throw new UserError(`node inspect cannot debug ${program[0]}, which is not run by Node`);
  return { argv: [...words, `--require=${writeInputOpener(input)}`, ...interpreted.slice(1)], passesInputOn: false };
}

function programOf({ argv: [name = "", ...args], cwd, env }: CaughtLaunch): string[] {
  const file = which(name, env.PATH ?? "", cwd);
  if (file === undefined) throw new UserError(`cannot debug '${name}': it is no program on the test's PATH`);
  const started =
    fs.statSync(file).size < MAX_STARTER_BYTES ? STARTER.exec(fs.readFileSync(file, "utf8"))?.[1] : undefined;
  return [...(started ? split(started) : [file]), ...args];
}

function withInterpreter(program: readonly string[], { cwd, env }: CaughtLaunch): readonly string[] {
  const head = readHead(program[0]!) ?? "";
  const [name, ...options] = interpreterOf(head) ?? [];
  if (name === undefined) return program;
  const written = /^#!\s*(\S+)/.exec(head)![1]!;
  return [programName(written) === name ? written : (which(name, env.PATH ?? "", cwd) ?? name), ...options, ...program];
}

/** Without the version: "python" for /usr/bin/python3.11. */
function family(program: string): string {
  return programName(program).replace(/^\.|[\d.]+$/g, "");
}

/** `node inspect` gives its child a pipe that it never writes to. This module puts the file in that pipe's place. */
function writeInputOpener(input: string): string {
  const file = `${input}.cjs`;
  const source = [
    'if (require("node:worker_threads").isMainThread) {',
    '  require("node:fs").closeSync(0);',
    `  require("node:fs").openSync(${JSON.stringify(input)}, "r");`,
    `  process.execArgv = process.execArgv.filter((word) => word !== ${JSON.stringify(`--require=${file}`)});`,
    "}\n",
  ];
  fs.writeFileSync(file, source.join("\n"));
  return file;
}
