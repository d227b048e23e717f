import { asBuffer, withLineFeeds } from "@tslit/base";
import { canonicalize, decodeText, isBlank } from "./bytes.ts";
import { Source } from "./source.ts";

/** A check file, which can say where a place in its canonical text is in the file that an editor shows. */
export class SavedSource extends Source {
  readonly #bytes: Uint8Array;
  readonly #strictWhitespace: boolean;

  constructor(name: string, bytes: Uint8Array, strictWhitespace: boolean) {
    super(name, withLineFeeds(canonicalize(bytes, strictWhitespace)));
    this.#bytes = bytes;
    this.#strictWhitespace = strictWhitespace;
  }

  /** From 1, in UTF-16 units. */
  savedColumnAt(offset: number): number {
    const line = this.lineAt(offset);
    const saved = new Source("", withLineFeeds(asBuffer(this.#bytes).toString("latin1"))).lineText(line);
    const joinsBlanks = (at: number): boolean => !this.#strictWhitespace && isBlank(saved.charCodeAt(at));
    let at = 0;
    for (let left = offset - this.startOfLine(line); left > 0; left--) {
      if (joinsBlanks(at++)) while (joinsBlanks(at)) at++;
    }
    return decodeText(saved.slice(0, at)).length + 1;
  }
}
