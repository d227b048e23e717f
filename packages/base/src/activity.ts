/** What a test is doing while it runs. */
export interface Activity {
  readonly line?: number;
  readonly command?: string;
  /** The last lines that it has printed. */
  readonly output: string;
}

const MOST_LINES = 10;
const MOST_CHARACTERS = 1 << 14;

/** The end of each text, one after the other, for `Activity.output`. */
export function lastLines(...texts: readonly string[]): string {
  const endOf = (text: string): string[] => text.slice(-MOST_CHARACTERS).match(/[^\r\n]+/g) ?? [];
  const ends = texts.map(endOf).filter((lines) => lines.length > 0);
  return ends.flatMap((lines) => lines.slice(-Math.ceil(MOST_LINES / ends.length))).join("\n");
}
