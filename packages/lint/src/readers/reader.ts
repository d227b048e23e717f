import type { FileCheckCommandLine } from "@tslit/filecheck";
import type { ReadFile } from "@tslit/formats";
import { toSourceFile, type Region } from "../text/source-file.ts";

/** A command that takes checks from a file, or may do so. */
export interface Reader {
  /** The source file where the checks are written. */
  readonly file: string;
  /** Set if it reads only this split-file part. */
  readonly part?: string;
  readonly prefixes: readonly string[];
  readonly commentPrefixes: readonly string[];
  /** Prefixes that it may be given on another machine, such as those that `CHECK-%os` stands for. */
  readonly families?: readonly RegExp[];
  /** A script or a wrapper, which may enable any prefix. */
  readonly isOpaque?: boolean;
  /** It runs under `not`, so a directive that it refuses may be the point of the test. */
  readonly isNegated?: boolean;
}

/** A FileCheck command whose arguments are all in sight. */
export interface Call {
  readonly line: number | undefined;
  readonly command: FileCheckCommandLine;
  /** Where its checks are written, if that is known. */
  readonly origin: Pick<Reader, "file" | "part"> | undefined;
  /** It runs under a `not` that names no status. */
  readonly acceptsAnyFailure: boolean;
  /** Its stderr goes to a file or a pipe, so its complaints may be what is tested. */
  readonly showsMessages: boolean;
}

/** The text that a call takes its checks from, if that is known. A file that is its own input is a test of FileCheck. */
export function checksOf({ command, origin }: Call, read: ReadFile): Pick<Region, "text" | "firstLine"> | undefined {
  if (command.kind !== "check" || origin === undefined || command.inputFile === command.checkFile) return undefined;
  const { text, regions } = toSourceFile(read(origin.file));
  return origin.part === undefined ? { text, firstLine: 1 } : regions.find(({ part }) => part === origin.part);
}

export type PrefixOptions = Omit<Reader, "file" | "part">;

export const OPAQUE: PrefixOptions = { prefixes: [], commentPrefixes: [], isOpaque: true };

const PREFIX_OPTION = /check-prefix(?:es)?(?:=|\s+)((?:%\{[^\s{}]*\}|[^\s|;&<>])+)/g;

/** The values of --check-prefix and --check-prefixes, in text that cannot be parsed as a command. */
export function prefixesNamedIn(text: string): string[] {
  return [...text.matchAll(PREFIX_OPTION)].flatMap((match) => match[1]!.replace(/["']/g, "").split(","));
}

/** For a prefix that holds a substitution or a variable: all that it could become. Otherwise nothing. */
export function familyOf(prefix: string): RegExp[] {
  const [start] = /^[\w-]*/.exec(prefix)!;
  if (start === prefix) return [];
  // The default prefix is never what a bare "%target" stands for.
  return [new RegExp(start === "" ? "^(?!CHECK$)" : `^${start}`)];
}
