import { stripVTControlCharacters } from "node:util";
import { pathInside, rootCause, type FailureLocation } from "@tslit/base";
import type { TestResult } from "@tslit/core";
import { clipped, printable } from "../text/wording.ts";
import { lineFromLog, messageFromLog } from "./from-log.ts";

const LONGEST_MESSAGE = 300;

export type Failure = Pick<TestResult, "code" | "output" | "location" | "sourcePath" | "subResults">;

/** What went wrong first. The message is one short line, and there is no file if the test has none. */
export type Reason = Omit<FailureLocation, "file" | "cause"> & { readonly file?: string };

/** The log is read only where the format gave no location. */
export function reasonOf(failure: Failure): Reason {
  const { location, sourcePath, output, code } = failure;
  // A format of the user's may give anything.
  const first = location ? rootCause(location) : { file: sourcePath, line: lineFromLog(output), message: "" };
  const message = oneLine(String(first.message ?? "")) || oneLine(messageFromLog(failure));
  const kind = code.name === "TIMEOUT" ? "timeout" : undefined;
  return { kind, ...first, message: message || "the test printed nothing" };
}

/** "file:line: message" */
export function reasonLine(reason: Reason, folder: string): string {
  return [placeOf(reason, folder), reason.message].filter(Boolean).join(": ");
}

/** "file:line", with the path from `folder` if it is inside. */
export function placeOf({ file, line }: Reason, folder: string): string | undefined {
  return file && printable(`${pathInside(folder, String(file)) || file}:${line ?? 1}`);
}

/** The excerpt as lines that are safe to show. A program's own colours go, unless they may be what differs. */
export function excerptLines({ excerpt, kind }: Reason): string[] {
  const text = String(excerpt ?? "").trimEnd();
  if (text === "") return [];
  const lines = (kind === "mismatch" ? text : stripVTControlCharacters(text)).split(/\r?\n/);
  return lines.map((line) => clipped(printable(line.replaceAll("\t", "  ")), LONGEST_MESSAGE));
}

function oneLine(text: string): string {
  const joined = stripVTControlCharacters(text.slice(0, 4 * LONGEST_MESSAGE)).replace(/\s*\n\s*/g, " ");
  return clipped(printable(joined.trim()), LONGEST_MESSAGE);
}
