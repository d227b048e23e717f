import type { Outcome } from "@tslit/core";
import { CannotUpdate, MalformedTestError, type ExpandedScript } from "@tslit/formats";
import { NOT_FOUND_STATUS } from "@tslit/process";
import type { CommandRecord } from "@tslit/shell";
import type { Edit } from "../files/journal.ts";
import { formatOf, runAgain, type Subject } from "../run/subject.ts";

/** What bash would expand, group or skip, and the internal shell would not. */
const BASH_SYNTAX = /[$`~(){}#]|\b(?:if|for|while|until|case|set|source|exec|eval)\s/;

export interface RecordedRun {
  readonly outcome: Outcome;
  readonly commands: readonly CommandRecord[];
  /** The shell gave up on a line, so the last command is not the one that failed. */
  readonly wasCutShort: boolean;
}

/**
 * Runs the test in the internal shell with the built-in tools, whatever its suite says, since only they keep what
 * FileCheck and diff read. Those and split-file see `edits`, which need not be on the disk. The last word on an edit
 * is that of a run as the suite has it.
 */
export async function recordRun(
  subject: Subject,
  edits: readonly Pick<Edit, "file" | "after">[],
): Promise<RecordedRun> {
  const { test, context } = subject;
  if (needsBash(scriptOf(subject))) {
    throw new CannotUpdate(
      "its RUN lines need bash, which hides what FileCheck and diff read; move the bash syntax into a script",
    );
  }
  const withBuiltins = { ...test, config: { ...test.config, builtinTools: "always" as const } };
  const sameFiles = {
    ...context,
    tempBase: () => context.tempBase(test),
    environment: () => context.environment(test),
  };
  const standIns = Object.fromEntries(edits.map(({ file, after }) => [file, after!.toString("latin1")]));
  const options = { executeExternal: false, record: { commands: true, standIns } };
  const { outcome, result } = await runAgain(subject, () =>
    formatOf(subject).runWith(withBuiltins, sameFiles, options),
  );
  const commands = result?.commands ?? [];
  const ending = result?.ending;
  return { outcome, commands, wasCutShort: ending?.kind !== "failed" || ending.exitCode === NOT_FOUND_STATUS };
}

export function scriptOf(subject: Subject): ExpandedScript {
  const { test, context } = subject;
  try {
    return formatOf(subject).expand(test, { tempBase: context.tempBase(test), params: context.settings.params });
  } catch (error) {
    throw error instanceof MalformedTestError ? new CannotUpdate(error.message) : error;
  }
}

function needsBash({ syntax, commands }: ExpandedScript): boolean {
  const pieces = syntax.executeExternal ? commands.flatMap(({ text }) => text) : [];
  return pieces.some((piece) => typeof piece === "string" && BASH_SYNTAX.test(piece.replace(/'[^'"]*'/g, "")));
}
