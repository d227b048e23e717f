import type { OutputWriter } from "../page/page.ts";
import { asHex, ESC, escapeText, needsEscapes, unescapeLine } from "./escapes.ts";

/** The start of the name of a test's temporary folder, which six random characters follow. */
export const FOLDER_PREFIX = "cramtests-";
const PROMPT = /^[$>] /;

/** The lines of an output are already as cram writes them, unless they hold a local path or start like a command. */
export function outputWriter(margin: string): OutputWriter {
  return {
    phrase: (actual, _old, localPaths) => asGlob(actual, localPaths) ?? withoutPrompt(actual),
    asLastLine: (text) => text,
    indent: (text) => margin + text,
  };
}

/** Undefined if the line has no local path. */
function asGlob(actual: string, localPaths: RegExp): string | undefined {
  const bytes = unescapeLine(actual);
  const isEscaped = needsEscapes(bytes);
  const paths = new RegExp(`(?:${localPaths.source})(?:${FOLDER_PREFIX}\\w{6})?`, "g");
  const parts = (isEscaped ? bytes : actual).replace(paths, (path) => (path.endsWith("/") ? "\n/" : "\n")).split("\n");
  if (parts.length === 1) return undefined;
  const glob = parts.map((part) => (isEscaped ? escapeText(part) : part).replace(/[*?\\]/g, "\\$&")).join("*");
  // If only the path needs escapes, the mark is missing in another checkout.
  const mark = !isEscaped ? "" : parts.some(needsEscapes) ? ESC : "*";
  return `${glob.replace(PROMPT, "? ")}${mark} (glob)`;
}

function withoutPrompt(actual: string): string {
  if (!PROMPT.test(actual)) return actual;
  const bytes = unescapeLine(actual);
  return asHex(actual[0]!) + escapeText((needsEscapes(bytes) ? bytes : actual).slice(1)) + ESC;
}
