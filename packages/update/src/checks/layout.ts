import type { FileCheckOptions } from "@tslit/filecheck";
import type { Revision } from "./block-editor.ts";
import { trimBlanks, type Check, type Wording } from "./check.ts";

const BLOCK_COMMENTS = [
  { opener: "/*", closer: "*/" },
  { opener: "<!--", closer: "-->" },
  { opener: "(*", closer: "*)" },
  { opener: "{-", closer: "-}" },
];
const LINE_COMMENT = /\/\/|[#;]/;
/** The punctuation, or Fortran's or a batch file's word, that starts the comment in which a directive stands. */
const MARKER = /(?:^[ \t]*(?:C|c|REM|rem|dnl)|(?<![^ \t\w;,)}])(?:\/\/+|\/\*+|<!--|\(\*|\{-|--|[#;%!@*"']+))[ \t]*$/;

/** A check file as `layOut` needs it. */
export interface Page {
  readonly text: string;
  readonly options: FileCheckOptions;
  /** The kinds of block comment that occur in it. */
  readonly comments: typeof BLOCK_COMMENTS;
}

export function pageOf(text: string, options: FileCheckOptions): Page {
  const comments = BLOCK_COMMENTS.filter(({ opener, closer }) => text.includes(opener) && text.includes(closer));
  return { text, options, comments };
}

/**
 * The lines that take the place of a directive's line, laid out as it was. Code that shares the line is kept, and a
 * block comment still closes where it did.
 */
export function layOut({ check, added, wording }: Revision, page: Page): string[] {
  const { leader, pattern, trailer, offset } = check;
  const comment = page.comments.find(
    ({ opener, closer }) =>
      (leader.includes(opener) || !LINE_COMMENT.test(leader)) &&
      page.text.lastIndexOf(opener, offset) > page.text.lastIndexOf(closer, offset - 1) &&
      page.text.includes(closer, offset),
  );
  const opensHere = comment !== undefined && leader.includes(comment.opener);
  const closesHere = comment !== undefined && trimBlanks(pattern).endsWith(comment.closer);
  const wordings = wording ? [...added, wording] : added;
  const laterLeader = opensHere ? blankOut(leader) : ownLeader(leader);

  const lines = wordings.map((each, index) => {
    const mayClose = closesHere && each === wording;
    const text = comment && !each.literal ? hideCloser(each.pattern, comment.closer, mayClose) : each.pattern;
    const isOwnLine = opensHere ? index === 0 : each === wording || (!wording && index === wordings.length - 1);
    const end = each === wording && text !== "" && pattern !== "" ? trailer : "";
    return (isOwnLine ? leader : laterLeader) + headingOf(each, check, page.options) + text + end;
  });
  if (lines.length === 0 && (opensHere || laterLeader !== leader)) lines.push(leader.replace(/[ \t]+$/, ""));
  if (closesHere && !lines.at(-1)?.trimEnd().endsWith(comment.closer))
    lines.push(/^[ \t]*/.exec(leader)![0] + comment.closer);
  return lines;
}

/** What starts a line that holds only a directive: no code, and the comment marker in the same column. */
export function ownLeader(leader: string): string {
  const marker = MARKER.exec(leader);
  return marker && /[\w)};]/.test(leader.slice(0, marker.index).replace(/^[ \t]*;+/, ""))
    ? blankOut(leader.slice(0, marker.index)) + marker[0]
    : leader;
}

const blankOut = (text: string): string => text.replace(/[^\t]/g, " ");

/** The name and the gap after it, which keeps the pattern in the column of the model's. */
function headingOf(wording: Wording, model: Check, { strictWhitespace, matchFullLines }: FileCheckOptions): string {
  const { prefix, kind, count, literal, pattern } = wording;
  const suffix = kind !== "plain" ? `-${kind.toUpperCase()}` : count > 1 ? `-COUNT-${count}` : "";
  const name = `${prefix}${suffix}${literal ? "{LITERAL}" : ""}:`;
  if (pattern === "" || (strictWhitespace && matchFullLines)) return name;
  if (model.kind === "empty") return `${name} `;
  if (name.length === model.name.length || model.gap.length < 2) return name + model.gap;
  return `${name} `.padEnd(model.name.length + model.gap.length);
}

/** A closer in the output must not end the comment that holds the directive. */
function hideCloser(pattern: string, closer: string, mayEndWithIt: boolean): string {
  const kept = mayEndWithIt && pattern.endsWith(closer) ? closer : "";
  const hidden = `{{[${closer[0]}]}}${closer.slice(1)}`;
  const hide = (part: string, index: number): string => (index % 2 === 0 ? part.replaceAll(closer, hidden) : part);
  const parts = pattern.slice(0, pattern.length - kept.length).split(/(\{\{.*?\}\}|\[\[.*?\]\])/);
  return parts.map(hide).join("") + kept;
}
