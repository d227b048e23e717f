import type { Streams } from "../text/text-stream.ts";

const FLUSH_DELAY_MS = 50;
const FLUSH_CHARACTERS = 1 << 16;

/** What stays below the last line of output while tests run. Both methods return text for stdout. */
export interface Footer {
  /** Shows the footer, or brings it up to date. */
  draw(): string;
  /** Puts the cursor at the start of an empty line. */
  clear(): string;
}

/** Gathers stdout into few writes, keeps it in order with stderr, and keeps both clear of the footer. */
export class Screen {
  readonly #streams: Streams;
  #footer: Footer | undefined;
  #pending = "";
  #timer: NodeJS.Timeout | undefined;

  constructor(streams: Streams) {
    this.#streams = streams;
  }

  setFooter(footer: Footer | undefined): void {
    this.#clearFooter();
    this.#footer = footer;
    this.flush();
  }

  /** Whole lines for stdout, which show at the next flush. */
  print(lines: string): void {
    this.#clearFooter();
    this.#pending += lines;
    if (this.#pending.length >= FLUSH_CHARACTERS) this.flush();
    else this.flushSoon();
  }

  /** Whole lines for stderr, which show at once. */
  printError(lines: string): void {
    this.#clearFooter();
    this.#writePending();
    this.#streams.stderr.write(lines);
    this.flush();
  }

  /** Lines for stderr between two pieces of stdout, with no footer between the three. */
  printAround(before: string, errorLines: string, after: string): void {
    this.#clearFooter();
    this.#pending += before;
    this.#writePending();
    this.#streams.stderr.write(errorLines);
    this.#pending = after;
    this.flush();
  }

  flushSoon(): void {
    this.#timer ??= setTimeout(() => this.flush(), FLUSH_DELAY_MS).unref();
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#pending += this.#footer?.draw() ?? "";
    this.#writePending();
  }

  #clearFooter(): void {
    this.#pending += this.#footer?.clear() ?? "";
  }

  #writePending(): void {
    const text = this.#pending;
    this.#pending = "";
    if (text !== "") this.#streams.stdout.write(text);
  }
}
