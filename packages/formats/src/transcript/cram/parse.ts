// file    = { comment | command }
// command = indent "$ " text { indent "> " text } { indent expected line } [ indent "[" digits "]" ]
// comment = any line without the indent
import { parseTestScript } from "../../shtest/directives/parse.ts";
import { MalformedTestError } from "../../shtest/errors.ts";
import { decode } from "../page/bytes.ts";
import type { Page, ShownCommand } from "../page/page.ts";
import type { LineEndRule, PageSource } from "../page/source.ts";
import { CramLine } from "./cram-line.ts";
import { outputWriter } from "./phrase.ts";

const STATUS = /^\[([1-9]\d*)\]$/;
/** With a tab or the bytes of a no-break space. It looks right, but cram takes it for a comment. */
const MISINDENTED = /^ *(?:(?:\t|\xc2\xa0) *)+\$ /;

/** A CR is data, unless the whole file was saved with it. */
export const cramLineEnds: LineEndRule = (text) => (/(?<!\r)\n/.test(text) ? /(\n)/ : /(\r\n?)/);

/** Throws a MalformedTestError. */
export function parseCram(source: PageSource, indent: number): Page {
  const { file } = source;
  source.refuseConflicts();
  const margin = " ".repeat(indent);
  const drafts: { line: number; typed: string[]; output: string[] }[] = [];
  let open: (typeof drafts)[number] | undefined;
  for (const [index, whole] of source.lines.entries()) {
    const text = whole.startsWith(margin) ? whole.slice(indent) : undefined;
    const fault = (reason: string): Error => new MalformedTestError(file, index + 1, reason);
    if (text === undefined && MISINDENTED.test(whole))
      throw fault(`this command would not run; indent it by ${indent} plain spaces, or not at all if it is a comment`);
    if (text === undefined) open = undefined;
    else if (text.startsWith("$ ")) drafts.push((open = { line: index + 1, typed: [text], output: [] }));
    else if (!open) throw fault(whyStray(text, indent, drafts.length > 0 && source.lines[index - 1]!.trim() === ""));
    else if (!text.startsWith("> ")) open.output.push(text);
    else if (open.output.length === 0) open.typed.push(text);
    else throw fault("a '> ' line must directly follow its command; write such output as '\\x3e text (esc)'");
  }
  const writer = outputWriter(margin);
  const steps = drafts.map(({ line, typed, output }): ShownCommand => {
    const status = STATUS.exec(output.at(-1) ?? "");
    const first = line + typed.length;
    const text = decode(typed.map((each) => each.slice("$ ".length)).join("\n"));
    const expected = (status ? output.slice(0, -1) : output).map((each, at) => new CramLine(each, file, first + at));
    const statusLine = status ? first + expected.length : undefined;
    return {
      kind: "command",
      line,
      typed,
      text,
      plainText: text,
      expected,
      status: Number(status?.[1] ?? 0),
      statusLine,
      writer,
    };
  });
  const conditions = parseTestScript(Buffer.alloc(0), file);
  return { source, conditions, steps, whyEmpty: steps.length === 0 ? "It has no command" : undefined };
}

/** cram fails such a file too, since it takes the line for output that is missing. */
function whyStray(text: string, indent: number, followsBlankLine: boolean): string {
  const fault = "this indented line is output, but follows no command";
  const extra = /^ +(?=\$ )/.exec(text)?.[0].length;
  if (extra) return `${fault}; indent it by ${indent} spaces, or use cram({ indent: ${indent + extra} })`;
  if (followsBlankLine) return `${fault}; an empty line of output needs its ${indent} spaces, which editors may remove`;
  return `${fault}; if it is a comment, take away its indent`;
}
