import path from "node:path";
import { detectEncoding, fromUtf8, PART_SEPARATOR, toUtf8 } from "@tslit/files";
import type { CommandRecord } from "@tslit/shell";
import { Refusal } from "../refusal.ts";
import { realPath } from "./paths.ts";

export interface Part {
  /** What split-file wrote. */
  readonly contents: Buffer;
  /** The whole file, with other contents for this part. */
  embed(contents: Buffer): Buffer;
}

export interface Split {
  readonly input: string;
  readonly folder: string;
  readonly keepsLineNumbers: boolean;
}

export function splitOf({ argv, cwd }: CommandRecord): Split | undefined {
  const [input, folder] = argv.slice(1).filter((word) => !word.startsWith("-"));
  if (input === undefined || folder === undefined) return undefined;
  return {
    input: path.resolve(cwd, input),
    folder: realPath(path.resolve(cwd, folder)),
    keepsLineNumbers: argv.some((word) => /^--?leading-lines(?:=(?:1|true))?$/i.test(word)),
  };
}

/** The part of `whole` that the split wrote to `file`, which is a real path. */
export function findPart(whole: Buffer, split: Split, file: string): Part | undefined {
  const text = toUtf8(whole).toString("latin1");
  const separators = [...text.matchAll(PART_SEPARATOR)];
  const nameOf = (separator: RegExpExecArray): string => Buffer.from(separator[1]!, "latin1").toString();
  const index = separators.findIndex((separator) => path.join(split.folder, nameOf(separator)) === file);
  const separator = separators[index];
  if (!separator) return undefined;
  const start = separator.index + separator[0].length;
  const end = separators[index + 1]?.index ?? text.length;
  const lineEnd = /^[^\r]*\r\n/.test(text) ? "\r\n" : "\n";
  const head = text.slice(0, start) + (separator[0].endsWith("\n") ? "" : lineEnd);
  const padding = split.keepsLineNumbers ? lineEnd.repeat(head.split("\n").length - 1) : "";

  function embed(contents: Buffer): Buffer {
    const padded = contents.toString("latin1");
    const body = padded.slice(padding.length);
    const refuse = (reason: string): Refusal =>
      new Refusal(`the part '${nameOf(separator!)}' cannot hold the output, which ${reason}; use a file of its own`);
    if (!padded.startsWith(padding)) throw refuse("lacks the blank lines that --leading-lines adds");
    if (body.search(PART_SEPARATOR) >= 0) throw refuse("has a line that would start another part");
    if (end < text.length && /[^\n]$/.test(body)) throw refuse("does not end in a newline");
    return fromUtf8(Buffer.from(head + body + text.slice(end), "latin1"), detectEncoding(whole));
  }

  return { contents: Buffer.from(padding + text.slice(start, end), "latin1"), embed };
}
