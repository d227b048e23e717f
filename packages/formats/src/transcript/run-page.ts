import fs from "node:fs";
import path from "node:path";
import { realPath, removeTree } from "@tslit/base";
import type { Outcome, RunContext, Substitution, Test } from "@tslit/core";
import { runCommands } from "../shtest/run-commands.ts";
import { judge, outputEditor, type CommandRun } from "./compare/command-run.ts";
import type { Page } from "./markdown/parse.ts";
import { pageOutcome } from "./report/page-outcome.ts";
import { scriptLines } from "./markdown/script-lines.ts";

export interface RunPageOptions {
  readonly executeExternal?: boolean;
  readonly shownFolder?: string;
  readonly outputSubstitutions?: readonly Substitution[];
}

export interface PageRun {
  readonly outcome: Outcome;
  /** Those that started. */
  readonly commands: readonly CommandRun[];
  /** Whether the shell ran every one of them to its end. */
  readonly isComplete: boolean;
}

export interface TranscriptRun extends Partial<PageRun> {
  readonly outcome: Outcome;
  /** The file as it was read. Undefined if nothing ran. */
  readonly source?: Page["source"];
}

/** Runs the steps of a page in one shell, in an empty folder, and compares what each command did. */
export async function runPage(page: Page, test: Test, context: RunContext, options: RunPageOptions): Promise<PageRun> {
  const { executeExternal, shownFolder, outputSubstitutions = [] } = options;
  const tempBase = context.tempBase(test);
  const scratch = path.join(`${tempBase}.tmp`, path.win32.basename(shownFolder ?? ""));
  const lines = scriptLines(page, test, scratch, { tempBase, executeExternal, params: context.settings.params });
  if (!context.settings.noExecute) {
    removeTree(`${tempBase}.tmp`);
    fs.mkdirSync(scratch, { recursive: true });
  }
  const { outcome, result } = await runCommands(lines, test, withProfileFiles(context, test), {
    executeExternal,
    expandVariables: !executeExternal,
    record: { lines: true },
    cwd: scratch,
    variables: { TESTDIR: path.dirname(test.sourcePath) },
  });
  if (!result) return { outcome, commands: [], isComplete: false };

  const renamings =
    shownFolder === undefined ? [] : [realPath(scratch), scratch].map((from) => [from, shownFolder] as const);
  const edit = outputEditor([...renamings, ...outputSubstitutions]);
  const commands = (result.lines ?? []).flatMap((record, index) => {
    const step = page.steps[index];
    return step?.kind === "command" ? judge(step, record, edit) : [];
  });
  return { outcome: pageOutcome(page, commands, result), commands, isComplete: result.ending.kind === "passed" };
}

/**
 * Under --per-test-coverage ShTest puts a command before each line, which would reset `$?`. So here each process gets a
 * profile file, outside the scratch folder, where the page's commands would see it.
 */
function withProfileFiles(context: RunContext, test: Test): RunContext {
  if (!context.settings.perTestCoverage) return context;
  const LLVM_PROFILE_FILE = path.join(test.execDirectory, `${path.parse(test.sourcePath).name}%p.profraw`);
  return {
    ...context,
    settings: { ...context.settings, perTestCoverage: false },
    environment: () => ({ ...context.environment(test), LLVM_PROFILE_FILE }),
  };
}
