import path from "node:path";
import { isFile, withForwardSlashes } from "@tslit/base";
import { parseFileCheckArguments } from "@tslit/filecheck";
import {
  parseCommandLine,
  renderCommandText,
  wordsAndTargets,
  type Command,
  type CommandLine,
  type Word,
} from "@tslit/shell";
import type { ParsedTest } from "../script/parsed-test.ts";
import { configuredFamilies } from "./configured-prefixes.ts";
import { familyOf, OPAQUE, type Call, type PrefixOptions, type Reader } from "./reader.ts";
import { mayBeWrapper, mentionsFileCheck, namesFileCheck, programWords } from "./wrappers.ts";

/** `sh -c "sh -c '...'"` */
const MAX_SHELL_NESTING = 4;

/** What a command must name to be a FileCheck call, or to change the meaning of one. */
const BEARS_ON_CALLS = /filecheck|split-file|\b(?:cd|pushd|popd)\b/i;

/**
 * Who reads checks, and from where, when the test runs. What cannot be seen into counts as reading every prefix. With
 * `followsPrograms`, so does a program that is given the file and may run FileCheck itself.
 */
export function findReaders(
  parsed: ParsedTest,
  { followsPrograms }: { readonly followsPrograms: boolean },
): { readers: Reader[]; calls: Call[] } {
  const commands = followsPrograms
    ? parsed.commands
    : parsed.commands.filter(({ written }) => BEARS_ON_CALLS.test(written));
  if (commands.length === 0) return { readers: [], calls: [] };
  const walk = new CommandWalk(parsed, followsPrograms);
  for (const { syntax, text, line } of commands) {
    walk.line = line;
    if (syntax.kind === "command-line") walk.visitLine(syntax, 0);
    else walk.visitUnparsed(renderCommandText(text));
  }
  return { readers: walk.finish(), calls: walk.calls };
}

/** Follows the commands in order, with the state that decides what a FileCheck call means. */
class CommandWalk {
  readonly calls: Call[] = [];
  /** That of the command at hand. */
  line: number | undefined;
  readonly #parsed: ParsedTest;
  readonly #file: string;
  readonly #readers: Reader[] = [];
  /** Calls on a file that the test makes, which may be a copy of any of its own. */
  readonly #onGenerated: PrefixOptions[] = [];
  /** The file that was split into each folder. */
  readonly #splits = new Map<string, string>();
  readonly #folderStack: string[] = [];
  #cwd: string;
  #exportedOptions: string | undefined;

  constructor(
    parsed: ParsedTest,
    private readonly followsPrograms: boolean,
  ) {
    this.#parsed = parsed;
    this.#file = parsed.test.sourcePath;
    this.#cwd = parsed.test.execDirectory;
    this.#exportedOptions = parsed.test.config.environment.FILECHECK_OPTS;
  }

  visitLine({ pipelines }: CommandLine, depth: number): void {
    for (const { commands } of pipelines) {
      const lastCheck = commands.findLastIndex(({ words }) => words.some(({ text }) => namesFileCheck(text)));
      commands.forEach((command, index) => {
        const words = command.words.map(({ text }) => text);
        const start = words.findIndex(namesFileCheck);
        if (start !== -1) return this.#visitFileCheck(words.slice(0, start), words.slice(start + 1), command);
        this.#followState(words);
        const holdsCalls = this.#visitQuotedCommands(command, depth);
        // What feeds a FileCheck call is the program under test.
        if (this.followsPrograms && !holdsCalls && index > lastCheck) this.#visitProgram(command, index > 0);
      });
    }
  }

  visitUnparsed(text: string): void {
    if (mentionsFileCheck(text) || text.includes(this.#file)) this.#onGenerated.push(OPAQUE);
  }

  finish(): Reader[] {
    const families = configuredFamilies(this.#parsed.script);
    if (families.length > 0) this.#onGenerated.push({ prefixes: [], commentPrefixes: [], families });
    if (this.#onGenerated.length === 0) return this.#readers;
    const files = new Set([this.#file, ...this.#readers.map(({ file }) => file)]);
    return [...this.#readers, ...[...files].flatMap((file) => this.#onGenerated.map((call) => ({ ...call, file })))];
  }

  #visitFileCheck(before: readonly string[], args: readonly string[], command: Command): void {
    const call = parseFileCheckArguments(args, {
      env: { FILECHECK_OPTS: optionsSetBy(before) ?? this.#exportedOptions },
    });
    const usesResponseFile = args.some((arg) => arg.startsWith("@"));
    // Options that FileCheck lacks, or a missing check file, mean that something else completes the call.
    if (call.kind === "error" || usesResponseFile) this.#onGenerated.push(OPAQUE);
    const origin = call.kind === "check" ? this.#originOf(call.checkFile) : undefined;
    const negations = before.filter((word) => /^!$|(?:^|[\\/])not$/.test(word));
    // Another program, a variable or a substitution may do anything to the arguments.
    const isPlain =
      !usesResponseFile && programWords(command).length === args.length + 1 && !command.words.some(isOpen);
    if (isPlain) {
      this.calls.push({
        line: this.line,
        command: call,
        origin,
        acceptsAnyFailure: negations.length === 1 && !before.some((word) => /^--(?:status|crash)/.test(word)),
        showsMessages: command.redirects.some(
          ({ operator, target }) => /^(?:2>|&>|>&)/.test(operator) && target.text !== "/dev/null",
        ),
      });
    }
    if (call.kind !== "check") return;

    const { prefixes, commentPrefixes } = call.options;

    const options = {
      prefixes,
      commentPrefixes,
      families: prefixes.flatMap(familyOf),
      isNegated: negations.length > 0,
      // A file that is its own input holds lines that only look like checks.
      isOpaque: call.inputFile === call.checkFile,
    };
    if (origin === undefined) this.#onGenerated.push(options);
    else this.#readers.push({ ...options, ...origin });
  }

  #followState([program = "", ...args]: readonly string[]): void {
    if (!/^(?:cd|pushd|popd|export)$|split-file/.test(program)) return;
    const [first, second] = args.filter((arg) => !arg.startsWith("-")).map((arg) => path.resolve(this.#cwd, arg));
    if (program === "pushd") this.#folderStack.push(this.#cwd);
    if (program === "cd" || program === "pushd") this.#cwd = first ?? this.#cwd;
    else if (program === "popd") this.#cwd = this.#folderStack.pop() ?? this.#cwd;
    else if (program === "export") this.#exportedOptions = optionsSetBy(args) ?? this.#exportedOptions;
    else if (path.basename(program).startsWith("split-file") && first && second) this.#splits.set(second, first);
  }

  /** Follows arguments that are commands themselves, as for `sh -c`, and says whether any names FileCheck. */
  #visitQuotedCommands({ words }: Command, depth: number): boolean {
    // Paths are left out: a folder may be called "FileCheck".
    const quoted = words.filter(({ parts }) =>
      parts.some(({ kind, text }) => kind !== "literal" && mentionsFileCheck(text)),
    );
    for (const { parts } of quoted) {
      const inner = parseCommandLine(parts.map(({ kind, text }) => (kind === "literal" ? { literal: text } : text)));
      const callsBefore = this.#readers.length + this.#onGenerated.length;
      const isSeveralWords = parts.some(({ kind, text }) => kind !== "literal" && /\s/.test(text));
      if (inner.kind === "command-line" && isSeveralWords && depth < MAX_SHELL_NESTING)
        this.visitLine(inner, depth + 1);
      if (this.#readers.length + this.#onGenerated.length === callsBefore) this.#onGenerated.push(OPAQUE);
    }
    return quoted.length > 0;
  }

  #visitProgram(command: Command, readsPipe: boolean): void {
    const operands = wordsAndTargets(command).map(({ text }) => text);
    // A substitution that the config defines only on other machines may bring its own `%s`.
    if (operands[0]!.startsWith("%")) operands.push(this.#file);
    const files = operands.flatMap((operand) => {
      const file = operand.includes(this.#file) ? this.#file : this.#originOf(operand.replace(/^[\w-]+=/, ""))?.file;
      return file === undefined ? [] : [file];
    });
    if (files.length === 0) return;
    if (!mayBeWrapper(command, { test: this.#parsed.test, cwd: this.#cwd, readsPipe })) return;
    for (const file of new Set(files)) this.#readers.push({ ...OPAQUE, file });
  }

  /** Where the text of a file is written. Undefined for one that the test makes by other means than split-file. */
  #originOf(operand: string): Pick<Reader, "file" | "part"> | undefined {
    if (operand === this.#file) return { file: operand };
    if (operand.startsWith("-")) return undefined;
    const file = path.resolve(this.#cwd, operand);
    if (file === this.#file) return { file };
    for (let folder = file; folder !== path.dirname(folder); folder = path.dirname(folder)) {
      const whole = this.#splits.get(folder);
      if (whole !== undefined && isFile(whole) && !this.#isTemporary(whole))
        return { file: whole, part: withForwardSlashes(path.relative(folder, file)) };
    }
    return !this.#isTemporary(file) && isFile(file) ? { file } : undefined;
  }

  /** What an earlier run left there is not the author's text. */
  #isTemporary(file: string): boolean {
    return file.startsWith(path.join(this.#parsed.test.execDirectory, "Output", path.sep));
  }
}

function isOpen({ parts }: Word): boolean {
  return parts.some(
    ({ kind, text }) => kind === "contents" || kind === "variable" || (kind === "bare" && /^[%$]/.test(text)),
  );
}

/** What the arguments of `env` or `export` make of FILECHECK_OPTS. Undefined if they leave it alone. */
function optionsSetBy(words: readonly string[]): string | undefined {
  const setting = words.findLast((word) => /^FILECHECK_OPTS(?:=|$)|^-i$/.test(word));
  return setting?.slice("FILECHECK_OPTS=".length);
}
