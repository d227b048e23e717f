/** One token of a regex: an escape with its arguments, a class, a counted repeat or a single character. */
export const TOKEN = /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u\w{4}|x\w\w|c.|\d+|.)|\[(?:\\.|[^\]\\])*\]|\{\d+(?:,\d*)?\}|./gs;
const PLAIN = /^(?:[\w %&'",:;<=>@#~`!/-]|\\[^\w\s\x7f-\uffff])$/;
const REPEAT = /^(?:[*+?]|\{\d.*)$/;

/**
 * Text that every match of the regex holds, or "" if none is known. Looking for it is many times cheaper than running
 * a regex that starts with a look-behind, and large configs have a hundred of those.
 */
export function requiredText({ source, flags }: RegExp): string {
  if (/[iv]/.test(flags)) return "";
  const runs = [""];
  let depth = 0;
  for (const [token] of source.matchAll(TOKEN)) {
    if (token === "|" && depth === 0) return "";
    if (token === "(") depth++;
    if (token === ")") depth--;

    if (depth === 0 && PLAIN.test(token)) runs.push(runs.pop()! + token.at(-1)!);
    else if (REPEAT.test(token)) runs.push(runs.pop()!.slice(0, -1), "");
    else runs.push("");
  }
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
}
