// What a command line may read, and may leave behind for later ones. Every doubt widens the answer.
//
// Both are lists of areas. An area is a string, and takes in every area that starts with it:
//
//   "file:temp:PATH"   under the folder of %t
//   "file:other:PATH"  anywhere else
//   "unnamed"          what a program writes without being told where, such as the a.o of `cc -c a.c`
import path from "node:path";
import {
  commandsIn,
  parseCommandLine,
  roleOf,
  unwrap,
  wordsAndTargets,
  type Command,
  type CommandText,
  type Pipeline,
  type Word,
} from "@tslit/shell";

const [EVERYTHING, FILES, TEMP, OTHER, UNNAMED] = ["", "file:", "file:temp:", "file:other:", "unnamed"];
const LOOKS_LIKE_FILE = /^[^-=\s]\S*(?:\.[A-Za-z]\w*|\/\S*)$/;
const OUTPUT_OPTION = /^--?o(?:ut(?:put)?)?(?:$|=)/;

export interface Surroundings {
  readonly source: string;
  readonly tempBase: string;
  readonly cwd: string;
  readonly isIsolated: boolean;
  readonly executeExternal?: boolean;
  readonly expandVariables?: boolean;
}

export interface Effects {
  /** It changes the shell, or may change anything, so every later line needs it. */
  isLasting: boolean;
  readonly reads: string[];
  readonly writes: string[];
}

export function overlap(first: string, second: string): boolean {
  return first.startsWith(second) || second.startsWith(first);
}

/** Reads the lines of one script, in order. */
export class EffectReader {
  /** A file may have two names. */
  hasLinks = false;
  #hasMoved = false;
  /** Programs can meet without naming a file: in the test's own folder, through a variable, or at a server. */
  #sharesState: boolean;
  readonly #tempFolder: string;

  constructor(private readonly surroundings: Surroundings) {
    this.#sharesState = surroundings.isIsolated;
    this.#tempFolder = path.resolve(path.dirname(surroundings.tempBase));
  }

  read(text: CommandText): Effects {
    const { executeExternal, expandVariables } = this.surroundings;
    const tree = parseCommandLine(text, { dialect: executeExternal ? "bash" : "lit", expandVariables });
    const commands = commandsIn(tree);
    if (tree.kind === "syntax-error" || commands.some((command) => this.#isOpaque(command))) {
      this.#hasMoved = this.#sharesState = true;
      return { isLasting: true, reads: [EVERYTHING], writes: [] };
    }
    const effects: Effects = { isLasting: false, reads: [], writes: [] };
    for (const pipeline of tree.pipelines) this.#addPipeline(pipeline, effects);
    return effects;
  }

  /** Its words are not known until it runs. */
  #isOpaque(command: Command): boolean {
    const isExpanded = ({ kind, text }: Word["parts"][number]): boolean =>
      kind === "variable" ||
      (this.surroundings.executeExternal === true &&
        (kind === "bare" ? /[$`(~]|\{.*,/.test(text) : kind === "double-quoted" && /[$`]/.test(text)));
    return (
      roleOf(command.words[0]!.text) === "keyword" ||
      wordsAndTargets(command).some(({ parts }) => parts.some(isExpanded))
    );
  }

  #addPipeline({ commands, isBackground, isInverted }: Pipeline, effects: Effects): void {
    if (isBackground) effects.isLasting = this.#sharesState = true;
    const calls = commands.map(({ words }) => unwrap(words.map(({ text }) => text)));
    const isChecked = isInverted === true || roleOf(commands.at(-1)!.words[calls.at(-1)!.start]?.text) === "check";
    const named = commands.flatMap(wordsAndTargets);
    const { source } = this.surroundings;
    for (const [index, command] of commands.entries()) {
      const { start, isNegated } = calls[index]!;
      const own = wordsAndTargets(command);
      const isGivenSource = named
        .slice(0, named.indexOf(own.at(-1)!) + 1)
        .some(({ text }) => path.resolve(text) === source);
      const keepsOutput = this.#addRedirects(command, effects) || own.some(({ text }) => text === "/dev/null");
      // A program that works on the test's own text is taken to be a function of it.
      const onlyChecks = isGivenSource
        ? isChecked || isNegated || keepsOutput
        : (isChecked || isNegated) && !this.#sharesState;
      this.#addCommand(command.words, start, onlyChecks, effects);
    }
  }

  /** Whether the output goes to a file. */
  #addRedirects({ redirects }: Command, { reads, writes }: Effects): boolean {
    const files = redirects.filter(({ operator, target }) => !(operator.endsWith("&") && /^\d$/.test(target.text)));
    for (const { operator, target } of files) {
      const areas = this.#areasOf(target.text);
      // Even a new file needs its folder.
      reads.push(...areas);
      if (operator.includes(">")) writes.push(...areas);
      else if (!path.isAbsolute(target.text)) reads.push(UNNAMED);
    }
    return files.some(({ operator }) => operator.includes(">"));
  }

  #addCommand(words: readonly Word[], start: number, onlyChecks: boolean, effects: Effects): void {
    const { reads, writes } = effects;
    const name = words[start]?.text;
    const role = roleOf(name);
    const areas = words.flatMap(({ text, isGlob, parts }, index) => {
      const isText = name === "echo" && !isGlob && !parts.some(({ kind }) => kind === "contents");
      return isText || (index === start && !/[/\\]/.test(text)) ? [] : this.#areasOf(text);
    });
    const namesTemp = areas.some((area) => area.startsWith(TEMP));
    reads.push(...areas);
    const isRelative = ({ text, isGlob }: Word): boolean =>
      !path.isAbsolute(text) &&
      (isGlob || LOOKS_LIKE_FILE.test(text) || /^(?:cat|cmp|diff|test|cp|mv)$/.test(name ?? ""));
    if (words.slice(start + 1).some((word) => !word.text.startsWith("-") && isRelative(word))) reads.push(UNNAMED);
    writes.push(...this.#outputsOf(words, role === "program"));
    if (role === "shell") {
      effects.isLasting = true;
      this.#hasMoved ||= /^(?:cd|pushd|popd)$/.test(name ?? "");
      this.#sharesState ||= this.#hasMoved || namesTemp;
    } else if (role === "files") {
      writes.push(...areas);
      this.hasLinks ||= name === "ln";
    } else if (role === "program") {
      // It may follow one file to another, and write beside one that it is given.
      const hasTemps = namesTemp || this.#sharesState;
      reads.push(hasTemps ? FILES : OTHER);
      const besideSource = path.join(path.dirname(this.surroundings.source), path.parse(this.surroundings.source).name);
      const readsSideFile = words.some(
        ({ text }) => text.startsWith(besideSource) && text !== this.surroundings.source,
      );
      if (readsSideFile || /^(?:ls|find)$/.test(name!) || name!.startsWith(".")) reads.push(UNNAMED);
      writes.push(UNNAMED, ...(namesTemp ? [TEMP] : []));
      if (!onlyChecks && !namesTemp) effects.isLasting = true;
    }
  }

  #outputsOf(words: readonly Word[], isProgram: boolean): string[] {
    return words.flatMap(({ text }, index) => {
      if (!isProgram || !OUTPUT_OPTION.test(text)) return [];
      return this.#areasOf(text.includes("=") ? text.slice(text.indexOf("=") + 1) : (words[index + 1]?.text ?? "-"));
    });
  }

  /** The word may be a path, or have one inside. Cutting a path short only widens its area. */
  #areasOf(word: string): string[] {
    const text = process.platform === "win32" ? word.replaceAll("/", "\\") : word;
    if (text.lastIndexOf(this.#tempFolder) > 0) return [TEMP];
    const file = text.replace(/^-[\w-]*=|^-\w+(?=\/)|^@|^%\{readfile:/, "").replace(/[*?[{}].*/s, "");
    if (file.startsWith("-") || word === "/dev/null") return [];
    if (this.#hasMoved && !path.isAbsolute(file)) return [FILES];
    const full = path.resolve(this.surroundings.cwd, file);
    if (full.startsWith(this.#tempFolder)) return [TEMP + full];
    return [this.#tempFolder.startsWith(path.join(full, path.sep)) ? FILES : OTHER + full];
  }
}
