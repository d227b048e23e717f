const PATTERN = /^(\{\{|\[\[)./;

/**
 * Where a diff's first expected line parts from its first actual line, as in "expected 'i64' but got 'ptr' after 'call
 * ... lifetime.start'". One change to a program alters many unlike lines in that same way.
 */
export function describeDifference(diff: readonly string[]): string | undefined {
  const body = diff[0]?.startsWith("--- ") && diff[1]?.startsWith("+++ ") ? diff.slice(2) : diff;
  const [expected, actual] = ["-", "+"].map((sign) =>
    body
      .find((line) => line.startsWith(sign))
      ?.slice(1)
      .trim(),
  );
  if (expected === undefined) return actual === undefined ? undefined : `did not expect ${quoted(actual)}`;
  if (actual === undefined) return `expected ${quoted(expected)}`;
  if (expected === actual) return "a line differs only in the white space at its ends";
  return partingOf(expected, actual) ?? `expected ${quoted(expected)} but got ${quoted(actual)}`;
}

function quoted(line: string): string {
  return line === "" ? "an empty line" : `'${line}'`;
}

/** Undefined if the lines do not start alike, so that only the whole of each says what happened. */
function partingOf(expected: string, actual: string): string | undefined {
  const found = tokensOf(actual);
  const shared: string[] = [];
  let next = 0;
  let maySkip = true;
  for (const token of tokensOf(expected)) {
    if (PATTERN.test(token)) {
      maySkip = true;
      continue;
    }
    const at: number = maySkip ? found.indexOf(token, next) : next;
    if (found[at] !== token) {
      if (shared.length === 0 || maySkip) return undefined;
      const context = shared.length > 1 ? `${shared[0]} ... ${shared.at(-1)}` : shared[0];
      return `expected '${token}' but got ${at < found.length ? `'${found[at]}'` : "the line's end"} after '${context}'`;
    }
    if (/\p{L}{2}/u.test(token)) shared.push(token);
    [next, maySkip] = [at + 1, false];
  }
  return undefined;
}

/** Each is a pattern of FileCheck's or a transcript's, a word or number, or one other character. */
function tokensOf(line: string): string[] {
  return line.match(/\{\{.*?\}\}+|\[\[.*?\]\]+|[\p{L}\p{N}_]+(?:[./\\][\p{L}\p{N}_]+)*|\S/gu) ?? [];
}
