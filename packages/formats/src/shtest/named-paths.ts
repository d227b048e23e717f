import type { RunContext, Test } from "@tslit/core";
import { parseCommandLine, renderCommandText, type CommandText } from "@tslit/shell";
import { MalformedTestError } from "./errors.ts";
import { showsScript } from "./script-format.ts";

/** Each word of a test's RUN lines that could be a path, as it is written. */
export function namedPaths(test: Test, context: RunContext): string[] {
  return commandsOf(test, context).flatMap(wordsOf).flatMap(pathsInWord);
}

/** None if the test is malformed, or is no script. */
function commandsOf(test: Test, context: RunContext): CommandText[] {
  const format = test.config.testFormat;
  if (!showsScript(format)) return [];
  try {
    return format.expand(test, { tempBase: context.tempBase(test) }).commands.map(({ text }) => text);
  } catch (error) {
    if (error instanceof MalformedTestError) return [];
    throw error;
  }
}

function wordsOf(text: CommandText): string[] {
  const tree = parseCommandLine(text);
  // Only bash can read such a line.
  if (tree.kind === "syntax-error") return renderCommandText(text).split(/[\s"'<>|;()]+/);
  return tree.pipelines
    .flatMap(({ commands }) => commands)
    .flatMap(({ words, redirects }) => [...words, ...redirects.map(({ target }) => target)])
    .map((word) => word.text);
}

/** The word itself, and the FILE of `--input=FILE`, `if=FILE`, `-Wl,-T,FILE`, `-I/FILE` and `@FILE`. */
export function pathsInWord(word: string): string[] {
  const values = [word.replace(/^[\w-]*[=@]|^-\w+(?=\/)/, ""), ...word.split(/[=,@]/)];
  return [...new Set([word, ...values])].filter(Boolean);
}
