import fs from "node:fs";
import path from "node:path";
import { types } from "node:util";
import * as v from "valibot";
import type { Awaitable, Format, Outcome, RunContext, Test } from "@tslit/core";
import { described, FLAG, TEXT, which } from "@tslit/base";
import { posixCommand } from "@tslit/process";
import { runProgram } from "@tslit/shell";
import { checkOptions } from "../check-options.ts";
import { describeEnding, endingFacts, excerptOf, failureCode, succeeded } from "../program-ending.ts";
import { startFolder } from "../start-folder.ts";
import { findFiles, type FileData, type FileSearch } from "./find-files.ts";

export interface OneCommandPerFileOptions extends FileSearch {
  /** A program, or a program and its arguments. It runs in the config's folder, with the file as its last argument. */
  readonly command: string | readonly string[];
  /** Gives the command a temporary file instead: what this returns for the file's path, or a copy for `true`. */
  readonly tempInput?: boolean | ((file: string) => Awaitable<string | Uint8Array>);
}

const OPTIONS = {
  command: described(
    "a program's name, or an array of a program and its arguments",
    v.pipe(v.union([v.string(), v.array(v.string())]), v.nonEmpty()),
  ),
  dir: v.optional(TEXT),
  recursive: v.optional(FLAG),
  pattern: v.optional(described("a RegExp or the source of one", v.custom(isPattern))),
  tempInput: v.optional(
    described("true, false or a function that returns the input", v.union([v.boolean(), v.function()])),
  ),
};

/** Runs one command on each file. A file passes if the command exits with status 0 and prints only white space. */
export function oneCommandPerFile(options: OneCommandPerFileOptions): Format {
  checkOptions("oneCommandPerFile", options ?? {}, OPTIONS);
  const format: Format<FileData> = {
    name: "OneCommandPerFile",
    options,
    discover: (directory) => findFiles(directory, options),
    run: (test, context) => run(test, context, options),
  };
  return format;
}

async function run(test: Test<FileData>, context: RunContext, options: OneCommandPerFileOptions): Promise<Outcome> {
  const { commandPrefix, recordPrograms, launches } = context.settings;
  const temp = await writeTempInput(test, context, options);
  const command = [options.command, temp?.file ?? test.sourcePath].flat();
  const { configFolder } = test.data;
  const cwd = startFolder(test, configFolder);
  if (cwd !== configFolder && /[/\\]/.test(command[0]!)) command[0] = path.resolve(configFolder, command[0]!);
  const env = context.environment(test);
  const argv = [...commandPrefix, ...command];
  const result = await runProgram({ argv, cwd, env, warm: launches?.planFor(context) }, context);
  launches?.record(context, result);
  const { ending, stdout, stderr, notes } = result;

  const programs = recordPrograms ? [which(command[0]!, env.PATH ?? "", cwd) ?? []].flat() : undefined;
  const printed = stdout + stderr;
  if (succeeded(ending) && printed.trim() === "") return { code: "PASS", notes, programs };

  const fault = succeeded(ending) ? "must print nothing" : describeEnding(ending);
  const location = {
    file: test.sourcePath,
    line: 1,
    message: `the command ${fault}`,
    ...endingFacts(ending, argv, cwd),
    excerpt: excerptOf(printed, "start"),
  };
  const output = [
    `Command: ${posixCommand(argv)}\n`,
    temp === undefined ? "" : `Temporary File: ${temp.file}\n${block(temp.contents.toString())}`,
    `Output:\n${block(printed)}`,
    `The command ${fault}\n`,
  ].join("");
  return { code: failureCode(ending), output, location, notes, programs };
}

/** The temporary file keeps the extension, which is how most tools tell a file's language. */
async function writeTempInput(
  test: Test,
  context: RunContext,
  { tempInput }: OneCommandPerFileOptions,
): Promise<{ file: string; contents: Buffer } | undefined> {
  if (!tempInput) return undefined;
  const contents = tempInput === true ? fs.readFileSync(test.sourcePath) : await tempInput(test.sourcePath);
  if (typeof contents !== "string" && !types.isUint8Array(contents)) {
    throw new TypeError("oneCommandPerFile(): the function 'tempInput' must return the text of the input");
  }
  const file = `${context.tempBase(test)}.tmp${path.extname(test.sourcePath)}`;
  fs.writeFileSync(file, contents);
  return { file, contents: Buffer.from(contents) };
}

function block(text: string): string {
  return `--\n${text}${text === "" || text.endsWith("\n") ? "" : "\n"}--\n`;
}

function isPattern(value: unknown): boolean {
  try {
    return types.isRegExp(typeof value === "string" ? new RegExp(value) : value);
  } catch {
    return false;
  }
}
