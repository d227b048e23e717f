// In this folder text has one character for each byte, as FileCheck matches bytes and a file may have any encoding.
import { scanDirectives, type DirectiveKind, type FileCheckOptions } from "@tslit/filecheck";

/** What a directive says. */
export interface Wording {
  readonly prefix: string;
  readonly kind: DirectiveKind;
  readonly count: number;
  readonly literal: boolean;
  readonly pattern: string;
}

/** A directive, where it stands. Its line is: leader, name, gap, pattern, trailer. */
export interface Check extends Wording {
  /** From 1. */
  readonly line: number;
  readonly offset: number;
  readonly leader: string;
  readonly name: string;
  readonly gap: string;
  readonly trailer: string;
}

export function readChecks(text: string, options: FileCheckOptions): Check[] {
  return scanDirectives(text, options).flatMap((directive) => {
    if (directive.kind === "comment" || directive.kind === "invalid") return [];
    const { prefix, kind, count, literal, line, start, patternStart, patternEnd } = directive;
    const nameEnd = text.indexOf(":", start) + 1;
    const lineEnd = text.indexOf("\n", patternEnd);
    return {
      ...{ prefix, kind, count, literal, line, offset: start },
      leader: text.slice(text.lastIndexOf("\n", start) + 1, start),
      name: text.slice(start, nameEnd),
      gap: text.slice(nameEnd, patternStart),
      pattern: text.slice(patternStart, patternEnd),
      trailer: text.slice(patternEnd, lineEnd < 0 ? undefined : lineEnd).replace(/\r$/, ""),
    };
  });
}

/** Stands in for an empty pattern for one run. Nothing can follow the end of a line, so it never matches. */
export const UNFILLED = "{{$to be filled}}";

/** A directive with no pattern asks to be filled from the output. */
export const isPlaceholder = ({ kind, pattern }: Wording): boolean =>
  (kind === "plain" || kind === "next") && (trimBlanks(pattern) === "" || pattern === UNFILLED);

export const followsOn = ({ kind }: Wording): boolean => kind === "next" || kind === "empty";

export const toBytes = (text: string): string => Buffer.from(text).toString("latin1");

/** String.trim would take the byte A0 as well, which may be half of a character. */
export const trimBlanks = (text: string): string => text.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, "");
