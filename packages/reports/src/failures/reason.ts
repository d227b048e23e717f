import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { TestResult } from "@tslit/core";
import { showInvisible } from "@tslit/base";

const LONGEST_MESSAGE = 300;
const ERROR_LABEL = /(?:Error|Exception|\berror): +\S/;
/** How lit's logs, and so those of formats built on them, head each command. */
const COMMAND_HEADING = /^(?:# |\+ : ')?RUN: at line (\d+)/gm;
/** How `set -x` shows a command that it is about to run. */
const TRACED_COMMAND = /^\++ \S/gm;

export type Failure = Pick<TestResult, "code" | "output" | "location" | "sourcePath" | "subResults">;

/**
 * Why a test failed, as one line of plain text: "file:line: message", with the path from `folder` if it is inside.
 * Where the format gave no location, the log has to do.
 */
export function failureReason(failure: Failure, folder: string): string {
  const { location, sourcePath, output } = failure;
  const file = location?.file ?? sourcePath;
  const place = file && `${pathFrom(folder, String(file))}:${location?.line ?? lastCommandLine(output)}: `;
  return printable(place ?? "") + failureMessage(failure);
}

/** The reason without its place. */
export function failureMessage(failure: Failure): string {
  const stated = oneLine(String(failure.location?.message ?? ""));
  // A format knows where its test was stopped, but only the log's first line says why.
  if (stated && failure.code.name === "TIMEOUT") return oneLine(`${guessMessage(failure)}; ${stated}`);
  return stated || oneLine(guessMessage(failure)) || "the test printed nothing";
}

/** Undefined for a file outside `folder`. */
export function pathInside(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] === ".." || path.isAbsolute(relative) ? undefined : relative;
}

function pathFrom(folder: string, file: string): string {
  return pathInside(folder, file) || file;
}

function guessMessage({ code, output, subResults = {} }: Failure): string {
  if (code.name === "XPASS") return "the test passed, but it is expected to fail";
  const part = Object.entries(subResults).find(([, subResult]) => subResult.code.isFailure);
  if (part) return `its part '${part[0]}' failed: ${guessMessage(part[1]) || part[1].code.name}`;
  const errorAt = code.name === "TIMEOUT" ? -1 : output.search(ERROR_LABEL);
  if (errorAt >= 0) return lineAt(output, output.lastIndexOf("\n", errorAt) + 1).replace(/^# (\| )?/, "");
  const lastTraced = code.name === "FAIL" ? [...output.matchAll(TRACED_COMMAND)].at(-1) : undefined;
  return lineAt(output, lastTraced?.index ?? Math.max(output.search(/\S/), 0));
}

/** A line that ends in a colon only announces the next, so it comes with that one. */
function lineAt(text: string, start: number): string {
  const [first = "", second = ""] = text.slice(start, start + 4 * LONGEST_MESSAGE).split("\n");
  return first.trimEnd().endsWith(":") ? `${first}\n${second}` : first;
}

function lastCommandLine(output: string): number {
  let line = 1;
  for (const [, number] of output.matchAll(COMMAND_HEADING)) line = Number(number);
  return line;
}

function oneLine(text: string): string {
  const lines = stripVTControlCharacters(text.slice(0, 4 * LONGEST_MESSAGE)).split("\n");
  const joined = lines
    .map((line) => line.trim())
    .filter(Boolean)
    .join(" ");
  const characters = [...printable(joined)];
  return characters.slice(0, LONGEST_MESSAGE).join("") + (characters.length > LONGEST_MESSAGE ? "..." : "");
}

function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (control) => (control === "\n" ? "\\n" : showInvisible(control)));
}
