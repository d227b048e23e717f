import { everywhere } from "../regex-source.ts";
import { requiredText, TOKEN } from "./required-text.ts";

/** A substitution's regex, of which a run pays only for what it uses. */
export interface PreparedPattern {
  /** Every match holds this text. */
  readonly required: string;
  /** A regex that finds every match in this command. */
  regexFor(command: string): RegExp;
}

/** Python's `\w`, which lit's configs put on both sides of each tool's name. It takes V8 a millisecond to compile. */
const UNICODE_WORD = "[\\p{L}\\p{N}_]";
/** Placeholders, which are lone low surrogates, are no letters either. */
const BEYOND_ASCII = /[\x80-\udbff\ue000-\uffff]/;

export function preparePattern(pattern: RegExp): PreparedPattern {
  let forAscii: RegExp | undefined;
  let forAny: RegExp | undefined;
  return {
    required: requiredText(pattern),
    regexFor: (command) =>
      BEYOND_ASCII.test(command)
        ? (forAny ??= everywhere(pattern))
        : (forAscii ??= everywhere(withAsciiWords(pattern))),
  };
}

function withAsciiWords(pattern: RegExp): RegExp {
  if (!pattern.unicode || !pattern.source.includes(UNICODE_WORD)) return pattern;
  return new RegExp(
    pattern.source.replace(TOKEN, (token) => (token === UNICODE_WORD ? "\\w" : token)),
    pattern.flags,
  );
}
