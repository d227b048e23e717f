// Our FileCheck, count, split-file and not stand in for LLVM's programs, or for none. Never for a user's own.
import fs from "node:fs";
import path from "node:path";
import { isExecutableFile } from "@tslit/base";
import { closeDescriptor, findProgram, openDescriptor } from "@tslit/process";
import type { Script } from "../script.ts";

/** Text that LLVM's program of each name has in it, which tells it apart without running it. */
const SIGNATURES: Readonly<Record<string, string>> = {
  FileCheck: "no check strings found with prefix",
  count: "<expected line count>",
  not: "unable to find `",
  "split-file": "no part separator was found",
};
/** In the scripts that put our own tools on the PATH. */
const OUR_LAUNCHER = /\btool\.cjs["']?[ ,]/;
const READ_BYTES = 1 << 18;
/** The tests of a run share an answer for this long, so a program that is installed between two runs is seen. */
const REMEMBERED_MS = 2000;

interface Answer {
  /** In the absolute folders of the PATH. */
  readonly isOwn: boolean;
  /** Its other folders, such as ".", which mean something else to each command. */
  readonly relativePath: string | undefined;
  readonly untilMs: number;
}

/** By PATH, and then by name. */
const answers = new Map<string, Map<string, Answer>>();
const verdicts = new Map<string, boolean>();

/** Whether the tool's bare name means a program of the user's. */
export function yieldsToOwnTool(name: string, searchPath = "", cwd: string, script: Script): boolean {
  if (script.builtinTools !== "auto") return false;
  // A PATH that this test has made may have folders that it is still filling.
  if (searchPath !== script.env.PATH) return isOnPath(name, searchPath, cwd);
  const { isOwn, relativePath } = answerFor(name, searchPath, cwd);
  return isOwn || (relativePath !== undefined && isOnPath(name, relativePath, cwd));
}

function answerFor(name: string, searchPath: string, cwd: string): Answer {
  const known = answers.get(searchPath)?.get(name);
  if (known && performance.now() < known.untilMs) return known;
  const folders = searchPath.split(path.delimiter).map((folder) => folder || ".");
  const [absolute, relative] = [true, false].map((wanted) =>
    folders.filter((folder) => path.isAbsolute(folder) === wanted).join(path.delimiter),
  );
  const isOwn = Boolean(absolute) && isOnPath(name, absolute!, cwd);
  const answer = { isOwn, relativePath: relative || undefined, untilMs: performance.now() + REMEMBERED_MS };
  answers.set(searchPath, (answers.get(searchPath) ?? new Map<string, Answer>()).set(name, answer));
  return answer;
}

function isOnPath(name: string, searchPath: string, cwd: string): boolean {
  const file = findProgram(name, searchPath, cwd);
  return file !== undefined && isOwnTool(name, file);
}

/** Whether the file is a program, and neither LLVM's tool of that name nor ours. */
export function isOwnTool(name: string, file: string): boolean {
  if (!isExecutableFile(file)) return false;
  try {
    const { size, mtimeMs } = fs.statSync(file);
    const key = `${size} ${mtimeMs} ${file}`;
    if (!verdicts.has(key)) verdicts.set(key, !isKnownProgram(file, SIGNATURES[name]!));
    return verdicts.get(key)!;
  } catch {
    return true;
  }
}

function isKnownProgram(file: string, signature: string): boolean {
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  const descriptor = openDescriptor(file, fs.constants.O_RDONLY);
  try {
    for (let position = 0; ; position += READ_BYTES - signature.length) {
      const chunk = buffer.subarray(0, fs.readSync(descriptor, buffer, 0, READ_BYTES, position));
      // LLVM's are compiled, so a script that has their words is somebody's own version.
      if (position === 0 && !chunk.includes(0)) return OUR_LAUNCHER.test(chunk.toString());
      if (chunk.includes(signature)) return true;
      if (chunk.length < READ_BYTES) return false;
    }
  } finally {
    closeDescriptor(descriptor);
  }
}
