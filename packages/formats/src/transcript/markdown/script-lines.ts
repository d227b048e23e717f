import path from "node:path";
import type { Substitution, Test } from "@tslit/core";
import type { CommandText, ScriptLine } from "@tslit/shell";
import { expandCommands, type ExpandOptions } from "../../shtest/expansion/expand.ts";
import { everywhere } from "../../shtest/regex-source.ts";
import type { Page, ShownCommand } from "../page/page.ts";
import { marksOf, STDERR } from "./markdown-line.ts";

/** One line for each step of the page. Throws a MalformedTestError. */
export function scriptLines(page: Page, test: Test, scratch: string, options: ExpandOptions): ScriptLine[] {
  const expand = (text: string, line: number): CommandText => {
    const guarded = guardPercents(text, test.config.substitutions);
    if (guarded === undefined) return [text];
    const step = { kind: "command", keyword: "$", text: guarded, line, lastLine: line } as const;
    return expandCommands({ ...page.conditions, steps: [step] }, test, options)[0]!.text;
  };
  return page.steps.map((step) => {
    const { line } = step;
    if (step.kind === "command") {
      const text = expand(options.executeExternal ? step.text : step.plainText, line);
      const expects = expectsFailedCd(step) ? (["failed-cd"] as const) : [];
      return { label: `line ${line}`, line, text, expects, splitsStreams: marksOf(step.expected).includes(STDERR) };
    }
    const file = { path: path.join(scratch, step.path), text: step.text, isExecutable: step.text.startsWith("#!") };
    return { label: `line ${line} saves ${step.path}`, line, text: [], file };
  });
}

/** A status alone says too little unless `cd` is the whole command: in `cd build && grep a b` it is meant for grep. */
function expectsFailedCd({ plainText, expected, status }: ShownCommand): boolean {
  if (expected.some(({ source }) => /\b(?:cd|pushd|popd): /.test(source))) return true;
  return status !== 0 && /^\s*(?:cd|pushd|popd)\b[^;|\n]*$/.test(plainText) && !plainText.includes("&&");
}

/**
 * A command is what a reader would type, so the "%s" of a printf is no substitution. This doubles each "%" that is not
 * part of one of the config's. Undefined if the command has none of those.
 */
function guardPercents(command: string, substitutions: readonly Substitution[]): string | undefined {
  const isUsed = new Uint8Array(command.length);
  let usesAny = false;
  for (const [pattern] of substitutions) {
    for (const { index, 0: match } of command.matchAll(everywhere(pattern))) {
      isUsed.fill(1, index, index + match.length);
      usesAny = true;
    }
  }
  return usesAny ? command.replace(/%/g, (percent, index: number) => (isUsed[index] ? percent : "%%")) : undefined;
}
