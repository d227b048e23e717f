// The words that give a test file its structure, which running, lint, updating and editors must all read alike.

/** Each takes a list of boolean expressions over features. */
export const CONDITION_KEYWORDS = ["REQUIRES:", "UNSUPPORTED:", "XFAIL:"] as const;

/** Those that say whether and how often a test runs. Transcripts have them too. */
export const SETTING_KEYWORDS = [...CONDITION_KEYWORDS, "ALLOW_RETRIES:"] as const;

/** Those whose text becomes a command, or a part of one. */
export const STEP_KEYWORDS = ["RUN:", "DEFINE:", "REDEFINE:", "FINALLY:"] as const;

export const LIT_KEYWORDS = ["RUN:", "DEFINE:", "REDEFINE:", ...SETTING_KEYWORDS, "END."] as const;

/** Under a Python config these are plain text, since lit's suites may use them as check prefixes. */
export const TSLIT_KEYWORDS = ["TIME_LIMIT:", "FINALLY:"] as const;

/** Keywords that lit once had, each with what to write instead. */
export const REMOVED_KEYWORDS = { "REQUIRES-ANY:": "REQUIRES: a || b" } as const;

export type Keyword = (typeof LIT_KEYWORDS | typeof TSLIT_KEYWORDS)[number] | keyof typeof REMOVED_KEYWORDS;

export const KEYWORDS = [...LIT_KEYWORDS, ...TSLIT_KEYWORDS, ...Object.keys(REMOVED_KEYWORDS)] as readonly Keyword[];

/**
 * The line that starts a part for split-file, which the built-in, lint and updating must all read alike. It is
 * global, so use it with `matchAll` or `search`.
 *
 *   separator = (character | "//") "--- " name, alone on its line
 */
export const PART_SEPARATOR = /(?<=^|\n)(?:\/\/|[^\n])--- ([^\n]*?)(?:\r?\n|$)/g;

const CONFLICT_MARKER = /^(?:<{7,}|={7,}|>{7,})(?= |\r?$)/;

/** The lines of the first and the last marker of each merge conflict in a text, counted from 1. */
export function mergeConflicts(text: string): { firstLine: number; lastLine: number }[] {
  if (!text.includes("<<<<<<<")) return [];
  const conflicts = [];
  let firstLine: number | undefined;
  let isDivided = false;
  for (const [index, line] of text.split("\n").entries()) {
    const marker = CONFLICT_MARKER.test(line) ? line[0] : undefined;
    if (marker === "<") firstLine ??= index + 1;
    else if (marker === "=") isDivided = firstLine !== undefined;
    else if (marker === ">") {
      if (isDivided) conflicts.push({ firstLine: firstLine!, lastLine: index + 1 });
      [firstLine, isDivided] = [undefined, false];
    }
  }
  return conflicts;
}
