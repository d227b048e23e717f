import { withLineFeeds } from "@tslit/base";

const LINE_REFERENCE = /(\[\[[^\]]*?@LINE)(?:( *)([+-])( *)(\d+))?/g;

interface Row {
  readonly text: string;
  readonly end: string;
  /** Its line in the file as it was read. Undefined if it is new. */
  readonly origin: number | undefined;
}

/** The lines that replace some lines, by number. The last of each list is the one that was there. */
export type Edits = ReadonlyMap<number, readonly string[]>;

/**
 * A check file while it is edited. Each @LINE keeps its value as lines move, since the output at hand came from the
 * file as it was. Only `finish` points them at the lines' new numbers.
 */
export class Draft {
  /** With LF where a line ends in CR alone. */
  readonly text: string;

  private constructor(private readonly rows: readonly Row[]) {
    this.text = rows.map(({ text, end }) => text + (end === "\r" ? "\n" : end)).join("");
  }

  static of(text: string): Draft {
    const lines = [...withLineFeeds(text).matchAll(/[^\n]*\n|[^\n]+/g)];
    return new Draft(
      lines.map(({ 0: line, index: start }, index) => {
        const body = line.replace(/\r?\n$/, "");
        return { text: body, end: text.slice(start + body.length, start + line.length), origin: index + 1 };
      }),
    );
  }

  get lines(): string[] {
    return this.rows.map(({ text }) => text);
  }

  private get usualEnd(): string {
    return this.rows[0]?.end || "\n";
  }

  edit(edits: Edits): Draft {
    const { usualEnd } = this;
    const rows: Row[] = [];
    for (const [index, row] of this.rows.entries()) {
      const texts = edits.get(index + 1) ?? [row.text];
      for (const [at, text] of texts.entries()) {
        const isLast = at === texts.length - 1;
        const moved = retarget(text, (offset) => offset + index - rows.length);
        rows.push(isLast ? { ...row, text: moved } : { text: moved, end: row.end || usualEnd, origin: undefined });
      }
    }
    return new Draft(rows);
  }

  append(lines: readonly string[]): Draft {
    const end = this.usualEnd;
    const added = lines.map((text) => ({ text, end, origin: undefined }));
    return new Draft([...this.rows.map((row) => ({ ...row, end: row.end || end })), ...added]);
  }

  finish(): string {
    const newLines = new Map(this.rows.map(({ origin }, index) => [origin, index + 1]));
    const lines = this.rows.map(({ text, end }, index) => {
      const line = index + 1;
      return retarget(text, (offset) => (newLines.get(line + offset) ?? line + offset) - line) + end;
    });
    return lines.join("");
  }
}

function retarget(text: string, change: (offset: number) => number): string {
  if (!text.includes("@LINE")) return text;
  return text.replace(LINE_REFERENCE, (whole, start: string, before = "", sign = "+", after = "", size = "0") => {
    const offset = change(Number(`${sign}${size}`));
    if (offset === Number(`${sign}${size}`)) return whole;
    return `${start}${before}${offset < 0 ? "-" : "+"}${after}${Math.abs(offset)}`;
  });
}
