import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { RunContext, Test } from "@tslit/core";
import { removeTree } from "@tslit/base";
import { asBashStatus } from "@tslit/process";
import type { LineRecord, ScriptResult } from "@tslit/shell";
import { runCommands } from "../../shtest/run-commands.ts";
import type { Page, ShownCommand } from "../page/page.ts";
import { concludePage, secretsOf, type PageRun } from "../report/page-outcome.ts";
import { judgeRecord } from "./output.ts";
import { FOLDER_PREFIX } from "./phrase.ts";
import { FAILED_CD, shellInput } from "./shell-input.ts";

export interface CramSettings {
  /** The program, and then its options. */
  readonly shell: readonly string[];
  readonly preserveEnv: boolean;
}

const SKIP_STATUS = 80;
const LINE_FEED = 0x0a;
const FIXED_VARIABLES = {
  LANG: "C",
  LC_ALL: "C",
  LANGUAGE: "C",
  TZ: "GMT",
  COLUMNS: "80",
  CDPATH: "",
  GREP_OPTIONS: "",
};

/** The test's folder is a temporary one, since cram's tests count on having no checkout above them. */
export async function runCram(page: Page, test: Test, context: RunContext, settings: CramSettings): Promise<PageRun> {
  const environment = context.environment(test);
  const root = fs.mkdtempSync(path.join(environment.TMPDIR ?? os.tmpdir(), FOLDER_PREFIX));
  try {
    const name = path.basename(test.sourcePath);
    const [cwd, temporary] = [path.join(root, name), path.join(root, "tmp")];
    for (const folder of [cwd, temporary]) fs.mkdirSync(folder, { recursive: true });
    const [shell = ""] = settings.shell;
    const variables = {
      ...environment,
      ...(!settings.preserveEnv && FIXED_VARIABLES),
      ...{ TMPDIR: temporary, TEMP: temporary, TMP: temporary, CRAMTMP: root, PRYSK_TEMP: root },
      ...{ TESTDIR: path.dirname(test.sourcePath), TESTFILE: name, TESTSHELL: shell },
    };
    const commands = page.steps.filter((step) => step.kind === "command");
    const lines = commands.map(({ line, text }) => ({ label: `line ${line}`, line, text: [text] }));
    const marker = `tslit-${Math.random().toString(36).slice(2)}-`;
    const session = { argv: [...settings.shell, "-"], input: shellInput(commands, shell, marker), marker };
    // The usual temporary path would put a folder named Output into $TESTDIR, which tests list.
    const own = { ...context, environment: () => variables, tempBase: () => cwd };
    const run = await runCommands(lines, test, own, { executeExternal: true, cwd, session, record: { lines: true } });
    if (run.result?.ending.kind === "failed" && run.result.ending.exitCode === SKIP_STATUS) {
      const output = `The test ended with status ${SKIP_STATUS}, which asks to be skipped`;
      return { outcome: { code: "UNSUPPORTED", output }, commands: [], isComplete: false };
    }
    const result = run.result && byCommand(run.result, commands, page.source.file);
    return concludePage(page, { ...run, result }, secretsOf(test, context), (command, record) =>
      judgeRecord(command, record, temporary),
    );
  } finally {
    removeTree(root);
  }
}

/** The end of the shell, as it bears on the commands. */
function byCommand(result: ScriptResult, commands: readonly ShownCommand[], file: string): ScriptResult {
  const { ending, lines: records = [] } = result;
  if (ending.kind !== "passed" && (ending.kind !== "failed" || ending.unresolved)) return result;
  const exitCode = ending.kind === "failed" ? asBashStatus(ending.exitCode) : 0;
  const recordAt = (index: number): LineRecord => records[index] ?? { head: Buffer.alloc(0) };
  const endAt = (index: number, message: string): ScriptResult => {
    const { line } = commands[index]!;
    const lines = [...records.slice(0, index), { ...recordAt(index), status: undefined }];
    return {
      ...result,
      lines,
      ending: { kind: "failed", exitCode, line, failure: { file, line, message, kind: "exit" } },
    };
  };
  const last = commands.length - 1;
  const finished = records.filter(({ status }) => status !== undefined).length;
  const failedCd = records.findIndex(({ status }) => status === FAILED_CD);
  if (failedCd >= 0) return endAt(Math.min(failedCd, last), "a 'cd' failed where the test does not expect it");
  if (finished < last) {
    const others = exitCode === 0 ? ", or a command took its stdin or stdout" : "";
    return endAt(finished, `the shell ended here with status ${exitCode}${others}, so what follows was not checked`);
  }
  if (finished > commands.length) return endAt(last, "a loop spans several '$ ' lines; continue it with '> '");
  const record = withLateOutput(recordAt(last), recordAt(last + 1).head, commands[last]!);
  return {
    ...result,
    ending: { kind: "passed" },
    lines: [...records.slice(0, last), { ...record, status: record.status ?? exitCode }],
  };
}

/**
 * What is printed after the last command, as by a trap, is part of its output. cram loses the line end just before
 * the shell's own end, so tests have "(no-eol)" there.
 */
function withLateOutput(record: LineRecord, late: Uint8Array, { expected }: ShownCommand): LineRecord {
  const end = Buffer.concat([record.tail ?? record.head, late]);
  const isAtExit = late.length > 0 || record.status === undefined;
  const dropsLineEnd = isAtExit && end.at(-1) === LINE_FEED && expected.at(-1)?.source.includes(" (no-eol)");
  return { ...record, [record.tail ? "tail" : "head"]: dropsLineEnd ? end.subarray(0, -1) : end };
}
