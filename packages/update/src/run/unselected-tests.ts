import path from "node:path";
import type { Test } from "@tslit/core";
import { realPath, STEP_KEYWORDS } from "@tslit/base";
import { CannotUpdate, namedPaths } from "@tslit/formats";
import { readIfPresent } from "../files/backup.ts";
import { textOf } from "../files/lines.ts";
import { displayPath, namesBelow } from "../files/paths.ts";
import type { Subject } from "./subject.ts";

/** The lines that can name a file. */
const COMMAND_LINE = new RegExp(`(?:${STEP_KEYWORDS.join("|")}).*`, "g");
/** Its two operands, among words that each have a line. */
const RECURSIVE_DIFF = /^diff\n(?:-.*\n)*?(?:-[a-z]*r.*|--recursive)\n(?:-.*\n)*(.+)\n(.+)/gm;

/** The tests of a suite that are not in this run. Nothing would show that an edit of a shared file has broken one. */
export class UnselectedTests {
  readonly #selected: ReadonlySet<string>;
  /** For each config, the command lines of each such test, by its path in the suite. */
  readonly #commands = new Map<string, Map<string, string>>();

  constructor(selected: readonly Test[]) {
    this.#selected = new Set(selected.map(({ sourcePath }) => path.resolve(sourcePath)));
  }

  async requireUnshared(files: readonly string[], subject: Subject): Promise<void> {
    const { test } = subject;
    const root = realPath(test.suite.sourceRoot);
    for (const file of files.filter((each) => each !== realPath(test.sourcePath))) {
      const names = namesBelow(root, file) ?? [path.basename(file)];
      for (const [other, commands] of await this.#commandsNear(test)) {
        const mayName = file.startsWith(path.join(root, other)) || names.some((name) => commands.includes(name));
        if (!mayName || !namesExactly(other, file, subject)) continue;
        throw new CannotUpdate(`${other} uses ${displayPath(file)} too, and is not in this run; update both together`);
      }
    }
  }

  async #commandsNear({ suite, config }: Test): Promise<ReadonlyMap<string, string>> {
    const key = [suite.sourceRoot, ...config.suffixes].join("\n");
    if (!this.#commands.has(key)) {
      const { default: glob } = await import("fast-glob");
      const patterns = [...config.suffixes].map((suffix) => `**/*${suffix && glob.escapePath(suffix)}`);
      const ignore = ["Output", "node_modules", ...config.excludes].map((name) => `**/${glob.escapePath(name)}/**`);
      const names = glob.sync(patterns, {
        cwd: suite.sourceRoot,
        ignore,
        followSymbolicLinks: false,
        suppressErrors: true,
      });
      const commands = names.flatMap((name): [string, string][] => {
        const file = path.resolve(suite.sourceRoot, name);
        const lines = this.#selected.has(file) ? null : textOf(readIfPresent(file)).match(COMMAND_LINE);
        return lines ? [[name, lines.join("\n")]] : [];
      });
      this.#commands.set(key, new Map(commands));
    }
    return this.#commands.get(key)!;
  }
}

/** Its own config is not loaded, so its RUN lines are read under that of the test that is being updated. */
function namesExactly(pathInSuite: string, file: string, { test, context }: Subject): boolean {
  const sourcePath = path.join(test.suite.sourceRoot, pathInSuite);
  const words = namedPaths(
    { ...test, pathInSuite, sourcePath },
    { ...context, tempBase: () => context.tempBase(test) },
  );
  const folder = realPath(path.dirname(sourcePath));
  const placeOf = (word: string): string => realPath(path.resolve(folder, word));
  const trees = [...words.join("\n").matchAll(RECURSIVE_DIFF)].flatMap((match) => match.slice(1));
  return words.some((word) => placeOf(word) === file) || trees.some((word) => namesBelow(placeOf(word), file));
}
