import path from "node:path";
import { detectEncoding, fromUtf8, PART_SEPARATOR, realPath, toUtf8, withLineFeeds } from "@tslit/base";
import { CannotUpdate } from "@tslit/formats";
import type { CommandRecord } from "@tslit/shell";

export interface Part {
  /** What split-file wrote. */
  readonly contents: Buffer;
  /** The whole file, with other contents for this part. */
  embed(contents: Buffer): Buffer;
  /** The whole file, with this part blank and under another name. */
  hide(): Buffer;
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
  const separators = [...withLineFeeds(text).matchAll(PART_SEPARATOR)];
  const nameOf = (separator: RegExpExecArray): string => Buffer.from(separator[1]!, "latin1").toString();
  const index = separators.findIndex((separator) => path.join(split.folder, nameOf(separator)) === file);
  const separator = separators[index];
  if (!separator) return undefined;
  const start = separator.index + separator[0].length;
  const end = separators[index + 1]?.index ?? text.length;
  const lineEnd = /^[^\r]*\r\n/.test(text) ? "\r\n" : text.includes("\r") && !text.includes("\n") ? "\r" : "\n";
  const head = text.slice(0, start) + (separator[0].endsWith("\n") ? "" : lineEnd);
  const padding = split.keepsLineNumbers ? lineEnd.repeat(withLineFeeds(head).split("\n").length - 1) : "";

  function embed(contents: Buffer): Buffer {
    const padded = contents.toString("latin1");
    const body = padded.slice(padding.length);
    const refuse = (reason: string): CannotUpdate =>
      new CannotUpdate(
        `the part '${nameOf(separator!)}' cannot hold the output, which ${reason}; use a file of its own`,
      );
    if (!padded.startsWith(padding)) throw refuse("lacks the blank lines that --leading-lines adds");
    if (withLineFeeds(body).search(PART_SEPARATOR) >= 0) throw refuse("has a line that would start another part");
    if (end < text.length && /[^\n]$/.test(withLineFeeds(body))) throw refuse("does not end in a newline");
    if (!text.includes("\n") && text.includes("\r") && body.includes("\n"))
      throw refuse("does not end its lines in CR");
    return encode(head + body + text.slice(end));
  }

  const encode = (bytes: string): Buffer => fromUtf8(Buffer.from(bytes, "latin1"), detectEncoding(whole));
  const blank = text.slice(start, end).replace(/[^\r\n]/g, "");
  const hide = (): Buffer => encode(head.replace(/[\r\n]+$/, ".hidden$&") + blank + text.slice(end));

  return { contents: Buffer.from(padding + text.slice(start, end), "latin1"), embed, hide };
}
