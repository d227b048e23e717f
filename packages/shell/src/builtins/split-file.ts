import fs from "node:fs";
import path from "node:path";
import { PART_SEPARATOR, toUtf8, withLineFeeds } from "@tslit/base";
import { isSystemError, locate, openSink, reasonFor, writeText } from "@tslit/process";
import { BuiltinFailure, type BuiltinContext, type Prepare } from "./builtin.ts";
import { readInput } from "./inputs.ts";
import { HELP, parseSplitFileArguments } from "./split-file-arguments.ts";

interface Part {
  /** How many lines end before it starts. */
  readonly linesBefore: number;
  readonly start: number;
  end: number;
}

export const splitFile: Prepare = (args) => async (context) => {
  const request = parseSplitFileArguments(args);
  if (request === "help") return Number(!(await writeText(context.stdout, HELP)));
  const { input, output, keepsLineNumbers } = request;
  const bytes = toUtf8(await failingAs(input, () => readInput(input, context)));
  const directory = locate(context.shell.cwd, output);
  await failingAs(output, async () => clearTheWay(directory, output));
  const text = bytes.toString("latin1");
  const lineEnd = detectLineEnd(text);
  for (const [name, { linesBefore, start, end }] of findParts(withLineFeeds(text), input)) {
    const padding = Buffer.from(keepsLineNumbers ? lineEnd.repeat(linesBefore) : "");
    const contents = Buffer.concat([padding, bytes.subarray(start, end)]);
    await failingAs(input, () => writePart(`${directory}/${name}`, contents, context));
  }
  return 0;
};

/** A file where the folder should be is removed, so that `%t` can be either from one run to the next. */
function clearTheWay(directory: string, name: string): void {
  const stats = fs.statSync(directory, { throwIfNoEntry: false });
  if (stats === undefined || stats.isDirectory()) return;
  if (!stats.isFile()) throw failure(`${name}: output cannot be a special file`);
  fs.unlinkSync(directory);
}

/** `text` has one character for each byte. */
function findParts(text: string, input: string): Map<string, Part> {
  const parts = new Map<string, Part>();
  let errors = "";
  let previous: Part | undefined;
  let line = 0;
  let counted = 0;
  for (const match of text.matchAll(PART_SEPARATOR)) {
    for (; counted <= match.index; counted = text.indexOf("\n", counted) + 1 || Infinity) line++;
    const [name, separator] = [match[1]!, match[0].replace(/\r?\n$/, "")].map(decode) as [string, string];
    const problem = parts.has(name) ? `'${separator}' occurs more than once` : checkName(name);
    if (problem !== undefined) errors += `${input}:${line}: error: ${problem}\n`;
    else {
      if (previous) previous.end = match.index;
      const linesBefore = match[0].endsWith("\n") ? line : line - 1;
      previous = { linesBefore, start: match.index + match[0].length, end: text.length };
      parts.set(name, previous);
    }
  }
  if (parts.size === 0) throw new BuiltinFailure(errors + failure(`${input}: no part separator was found`).message);
  if (errors !== "") throw new BuiltinFailure(errors);
  return parts;
}

/** As LLVM does, by the first carriage return. */
function detectLineEnd(text: string): string {
  const index = text.indexOf("\r");
  if (index < 0) return "\n";
  return text[index + 1] === "\n" ? "\r\n" : text[index - 1] === "\n" ? "\n\r" : "\r";
}

function decode(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString();
}

function checkName(name: string): string | undefined {
  if (name === "") return "empty part name";
  if (name.includes("\0")) return "part name cannot have a NUL in it";
  return /^[\t-\r ]|[\t-\r ]$/.test(name) ? "part name cannot have leading or trailing space" : undefined;
}

async function writePart(file: string, contents: Buffer, { shell: { umask } }: BuiltinContext): Promise<void> {
  makeFolder(path.dirname(file), umask);
  const setsMode = umask !== undefined && !fs.existsSync(file);
  const sink = await openSink(file, "replace");
  await sink.write(contents).finally(() => sink.close());
  if (setsMode) fs.chmodSync(file, 0o666 & ~umask);
}

/** LLVM makes folders that are closed to others. The process's umask is not the script's, so that is applied after. */
function makeFolder(folder: string, umask: number | undefined): void {
  if (fs.existsSync(folder)) return;
  makeFolder(path.dirname(folder), umask);
  fs.mkdirSync(folder, { mode: 0o770, recursive: true });
  if (umask !== undefined) fs.chmodSync(folder, 0o770 & ~umask);
}

async function failingAs<Result>(name: string, step: () => Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    throw isSystemError(error) ? failure(`${name}: ${reasonFor(error)}`) : error;
  }
}

function failure(message: string): BuiltinFailure {
  return new BuiltinFailure(`split-file: error: ${message}\n`);
}
