import path from "node:path";
import { parseCommandLine, type CommandRecord } from "@tslit/shell";
import { realPath } from "../files/paths.ts";
import { isComparison, programOf } from "./failed-command.ts";
import { commandsOf, type Subject } from "./subject.ts";

/**
 * The files that the programs under test were given, as arguments or with "<". A round trip compares its output with
 * one of these, and would pass for nothing if that were overwritten.
 */
export function inputsOf(subject: Subject, commands: readonly CommandRecord[]): Set<string> {
  const programs = commands.filter((command) => !isComparison(command) && programOf(command) !== "split-file");
  const redirected = commandsOf(subject).flatMap((text) => {
    const tree = parseCommandLine(text);
    if (tree.kind === "syntax-error") return [];
    return tree.pipelines
      .flatMap((pipeline) => pipeline.commands)
      .filter(({ words }) => words[0]?.text !== "diff")
      .flatMap(({ redirects }) => redirects.filter(({ operator }) => operator === "<"))
      .map(({ target }) => target.text);
  });
  return new Set(
    programs.flatMap(({ argv, cwd }) =>
      [...argv.slice(1), ...redirected].map((word) => realPath(path.resolve(cwd, word))),
    ),
  );
}
