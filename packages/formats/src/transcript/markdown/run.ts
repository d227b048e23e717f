import fs from "node:fs";
import path from "node:path";
import { realPath, removeTree } from "@tslit/base";
import type { RunContext, Substitution, Test } from "@tslit/core";
import { runCommands } from "../../shtest/run-commands.ts";
import { outputEditor } from "../compare/output-editor.ts";
import type { Page } from "../page/page.ts";
import { concludePage, secretsOf, type PageRun } from "../report/page-outcome.ts";
import { judgeRecord } from "./output.ts";
import { scriptLines } from "./script-lines.ts";

export interface MarkdownSettings {
  /** Runs the commands in bash instead of the internal shell. */
  readonly executeExternal?: boolean;
  /** The path under which the pages show the scratch folder, such as "/home/me/demo". Its last name is the folder's. */
  readonly shownFolder?: string;
  /** Applied to each line of output before it is compared. */
  readonly outputSubstitutions?: readonly Substitution[];
}

export async function runMarkdown(
  page: Page,
  test: Test,
  context: RunContext,
  options: MarkdownSettings,
): Promise<PageRun> {
  const { executeExternal, shownFolder, outputSubstitutions = [] } = options;
  const tempBase = context.tempBase(test);
  const scratch = path.join(`${tempBase}.tmp`, path.win32.basename(shownFolder ?? ""));
  const lines = scriptLines(page, test, scratch, { tempBase, executeExternal, params: context.settings.params });
  if (!context.settings.noExecute) {
    removeTree(`${tempBase}.tmp`);
    fs.mkdirSync(scratch, { recursive: true });
  }
  const run = await runCommands(lines, test, withProfileFiles(context, test), {
    executeExternal,
    expandVariables: !executeExternal,
    record: { lines: true },
    cwd: scratch,
    variables: { TESTDIR: path.dirname(test.sourcePath) },
  });
  const renamings =
    shownFolder === undefined ? [] : [realPath(scratch), scratch].map((from) => [from, shownFolder] as const);
  const edit = outputEditor([...renamings, ...outputSubstitutions]);
  return concludePage(page, run, secretsOf(test, context), (command, record) => judgeRecord(command, record, edit));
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
