import { describeError, errorCode } from "@tslit/base";
import { Checker, type NamedBytes } from "./checker.ts";
import { parseFileCheckArguments, type CommandLine } from "./options/command-line.ts";
import { DUMP_HELP, usage } from "./options/help.ts";
import type { FileCheckHost, FileCheckOutcome, FileCheckStep } from "./program-types.ts";

/** Where the C library's words are not libuv's. */
const REASONS: Readonly<Record<string, string>> = {
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  ENAMETOOLONG: "File name too long",
};

/** Runs FileCheck as a command. It touches the outside world only through `host`. */
export function startFileCheck(args: readonly string[], host: FileCheckHost): FileCheckStep {
  const command = parseFileCheckArguments(args, host);
  if (command.kind !== "check") return { kind: "finished", outcome: answer(command, host.programName) };
  const { checkFile, inputFile, options } = command;
  const checker = new Checker(
    { ...options, color: options.color ?? supportsColor(host) },
    host.env.LIT_CURRENT_TESTCASE,
  );

  const read = (role: string, path: string): NamedBytes | FileCheckOutcome => {
    try {
      return { name: path, bytes: host.readFile(path) };
    } catch (error) {
      const reason =
        REASONS[errorCode(error) ?? ""] ?? describeError(error).replace(/^./, (first) => first.toUpperCase());
      return checker.refuse(`Could not open ${role} file '${path}': ${reason}`, "unreadable");
    }
  };
  const load = (file: NamedBytes | FileCheckOutcome): FileCheckOutcome | undefined =>
    "bytes" in file ? checker.load(file) : file;
  const check = (stdin: Uint8Array): FileCheckOutcome => {
    const file = inputFile === "-" ? { name: "<stdin>", bytes: stdin } : read("input", inputFile);
    return "bytes" in file ? checker.check(file, [host.programName, ...args]) : file;
  };

  const refusal = checker.validate() ?? (checkFile === "-" ? undefined : load(read("check", checkFile)));
  if (refusal) return { kind: "finished", outcome: refusal };
  if (checkFile === "-") {
    return { kind: "needs-stdin", finish: (bytes) => load({ name: "<stdin>", bytes }) ?? check(new Uint8Array(0)) };
  }
  if (inputFile === "-") return { kind: "needs-stdin", finish: check };
  return { kind: "finished", outcome: check(new Uint8Array(0)) };
}

function answer(command: Exclude<CommandLine, { kind: "check" }>, programName: string): FileCheckOutcome {
  const outcome = (exitCode: 0 | 1 | 2, stdout: string, stderr = ""): FileCheckOutcome => {
    const fault = exitCode === 0 ? undefined : "malformed";
    return { exitCode, fault, stdout: Buffer.from(stdout), stderr: Buffer.from(stderr), explain: () => undefined };
  };
  switch (command.kind) {
    case "help":
      return outcome(0, usage(programName));
    case "dump-help":
      return outcome(0, DUMP_HELP);
    case "version":
      return outcome(0, `tslit FileCheck ${TSLIT_VERSION}, compatible with LLVM version 22\n`);
    case "error":
      return outcome(command.exitCode, "", `${command.message}\n`);
  }
}

function supportsColor({ stderrIsTerminal, env }: FileCheckHost): boolean {
  return Boolean(stderrIsTerminal) && /^(?:ansi$|cygwin$|linux$|screen|xterm|vt100|rxvt)|color$/.test(env.TERM ?? "");
}
