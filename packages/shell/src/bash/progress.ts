// bash can end before the last line, and with status 0, as after `exit` or `exec`. So we follow how far it comes.
import fs from "node:fs";
import { asBuffer } from "@tslit/base";
import { quoteWord, type Sink } from "@tslit/process";
import type { Script, ScriptLine } from "../script.ts";
import { plainText, renderCommandText } from "../syntax/render.ts";

/** Only these can end bash with status 0, or send its stderr elsewhere, and the announcements with it. */
const MAY_ESCAPE =
  /(?:^|[\s;&|({'"])(?:exec|eval|source|exit|trap|set)(?![^\s;&|)'"])|(?:^|[;&|({]|\b(?:then|else|do)\s)\s*\.\s/;

export interface Reached {
  /** The last line that bash started. */
  readonly last?: ScriptLine;
  /** The first line with a command that it surely did not start. */
  readonly skipped?: ScriptLine;
  /** It surely did not come to the end of `last`. */
  readonly isCutShort?: boolean;
}

/** How the announcement of a line ends. */
export function lineMarker({ label, text }: ScriptLine): string {
  return hasCommand({ text }) ? ` # ${label}` : `${label} has no command after substitutions`;
}

/** Passes stderr on, and notes each line's announcement in it, whatever the log has room for. */
export class Progress implements Sink {
  private readonly markers: readonly Buffer[];
  /** Where a script that may escape also writes the index of each line that it starts, and at its end their count. */
  private readonly file: string | undefined;
  private startedCount = 0;
  private unmatched = Buffer.alloc(0);

  constructor(
    private readonly script: Script,
    scriptPath: string,
    private readonly stderr: Sink,
  ) {
    this.markers = script.lines.map((line) => Buffer.from(`${lineMarker(line)}\n`));
    const mayEscape = script.lines.some(({ text }) => MAY_ESCAPE.test(plainText(text)));
    this.file = mayEscape ? `${scriptPath}.line` : undefined;
  }

  /** Source that records the start of a line. It is quiet, and cannot fail. */
  markSource(index: number): string {
    if (this.file === undefined) return "";
    // Under `ulimit -f 0` a write would end the shell, so there the file is only emptied, which says "not known".
    const isLimited = this.script.lines.slice(0, index).some(({ text }) => /\bulimit\b.*-\w*f/.test(plainText(text)));
    return `{ ${isLimited ? ":" : `command printf ${index}`} >| ${quoteWord(this.file)} || :; } 2>/dev/null && `;
  }

  write(chunk: Uint8Array): Promise<boolean> {
    let rest = this.startedCount < this.markers.length ? Buffer.concat([this.unmatched, asBuffer(chunk)]) : undefined;
    for (let marker; rest && (marker = this.markers[this.startedCount]); this.startedCount++) {
      const index = rest.indexOf(marker);
      if (index < 0) {
        this.unmatched = Buffer.from(rest.subarray(-marker.length));
        break;
      }
      rest = rest.subarray(index + marker.length);
    }
    return this.stderr.write(chunk);
  }

  /** The last line that bash has announced. */
  get current(): ScriptLine | undefined {
    return this.script.lines[this.startedCount - 1];
  }

  /** To be called once bash has ended. */
  finish(): Reached {
    const { lines } = this.script;
    const marked = this.file === undefined ? undefined : takeMark(this.file);
    const index = Math.min(marked ?? this.startedCount - 1, lines.length - 1);
    const isSure = this.file === undefined || marked !== undefined;
    const skipped = isSure ? lines.slice(index + 1).find(hasCommand) : undefined;
    return { last: lines[index], skipped, isCutShort: marked === index };
  }
}

function hasCommand({ text }: Pick<ScriptLine, "text">): boolean {
  return renderCommandText(text).trim() !== "";
}

function takeMark(file: string): number | undefined {
  try {
    const text = fs.readFileSync(file, "latin1");
    fs.unlinkSync(file);
    return /^\d+$/.test(text) ? Number(text) : undefined;
  } catch {
    return undefined;
  }
}
