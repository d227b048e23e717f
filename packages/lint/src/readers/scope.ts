import type { Reader } from "./reader.ts";

/** Well above real use. It keeps the search for similar names linear in the size of a file. */
const MAX_COMPARED_PREFIXES = 200;

/** What all the readers of one region of a file enable. */
export class Scope {
  readonly prefixes: readonly string[];
  /** Those of `prefixes` that an unknown word is compared with. */
  readonly comparedPrefixes: readonly string[];
  readonly commentPrefixes: readonly string[];
  readonly isOpaque: boolean;
  readonly isRead: boolean;
  readonly #enabled = new Set<string>();
  readonly #families: RegExp[] = [];

  constructor(readers: readonly Reader[]) {
    const comments = new Set(["COM", "RUN"]);
    for (const reader of readers) {
      for (const prefix of reader.prefixes) this.#enabled.add(prefix);
      for (const prefix of reader.commentPrefixes) comments.add(prefix);
      if (reader.families) this.#families.push(...reader.families);
    }
    this.prefixes = [...this.#enabled];
    this.comparedPrefixes = this.prefixes.slice(0, MAX_COMPARED_PREFIXES);
    // A prefix that one call checks and another takes for a comment is checked.
    this.commentPrefixes = [...comments].filter((prefix) => !this.enables(prefix));
    this.isOpaque = readers.some(({ isOpaque }) => isOpaque);
    this.isRead = this.isOpaque || this.prefixes.length > 0;
  }

  enables(prefix: string): boolean {
    return this.#enabled.has(prefix);
  }

  /** Here or on another machine, by a call that can be seen or by one that cannot. */
  mayEnable(prefix: string): boolean {
    return this.isOpaque || this.enables(prefix) || this.#families.some((family) => family.test(prefix));
  }
}
