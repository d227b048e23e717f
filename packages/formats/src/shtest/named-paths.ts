import type { RunContext, Test } from "@tslit/core";
import { commandsIn, parseCommandLine, renderCommandText, wordsAndTargets, type CommandText } from "@tslit/shell";
import { expandIfPossible } from "./script-format.ts";

/** Each word of a test's RUN lines that could be a path, as it is written. */
export function namedPaths(test: Test, context: RunContext): string[] {
  const commands = expandIfPossible(test, () => context.tempBase(test))?.commands ?? [];
  return commands.flatMap(({ text }) => wordsOf(text)).flatMap(pathsInWord);
}

function wordsOf(text: CommandText): string[] {
  const tree = parseCommandLine(text);
  // Only bash can read such a line.
  if (tree.kind === "syntax-error") return renderCommandText(text).split(/[\s"'<>|;()]+/);
  return commandsIn(tree)
    .flatMap(wordsAndTargets)
    .map((word) => word.text);
}

/** The word itself, and the FILE of `--input=FILE`, `if=FILE`, `-Wl,-T,FILE`, `-I/FILE` and `@FILE`. */
export function pathsInWord(word: string): string[] {
  const values = [word.replace(/^[\w-]*[=@]|^-\w+(?=\/)/, ""), ...word.split(/[=,@]/)];
  return [...new Set([word, ...values])].filter(Boolean);
}
