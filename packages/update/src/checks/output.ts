import type { FileCheckOptions } from "@tslit/filecheck";
import { trimBlanks } from "./check.ts";
import { tokensOf } from "./pieces.ts";
import { bagOf, type Bag } from "./similarity.ts";

/** A line of the program's output. */
export class Line {
  /** As FileCheck sees it. */
  readonly text: string;
  readonly isBlank: boolean;
  #bag: Bag | undefined;

  /** `isEnd` marks the nothing after the last newline, which a CHECK-EMPTY may match. */
  constructor(
    readonly printed: string,
    readonly isEnd: boolean,
    { strictWhitespace }: FileCheckOptions,
  ) {
    this.text = strictWhitespace ? printed : printed.replace(/[ \t]+/g, " ");
    this.isBlank = trimBlanks(printed) === "";
  }

  get bag(): Bag {
    return (this.#bag ??= bagOf(tokensOf(this.text)));
  }
}

export function linesOf(input: Uint8Array, options: FileCheckOptions): Line[] {
  const texts = Buffer.from(input)
    .toString("latin1")
    .split(/\r\n|[\r\n]/);
  return texts.map((text, index) => new Line(text, text === "" && index === texts.length - 1, options));
}

/** Several lines as one, for a pattern that spans them. */
export const joinLines = (lines: readonly Line[]): Pick<Line, "text"> => ({
  text: lines.map(({ text }) => text).join("\n"),
});
