/** Parses JSON as Python writes it, with bare NaN and Infinity. Those become null. */
export function parsePythonJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch {
    return JSON.parse(nullForNonFinite(source));
  }
}

// Escapes and quotes are tokens of their own, as a pattern for a whole string overflows the stack on a long log.
function nullForNonFinite(source: string): string {
  let isInString = false;
  return source.replace(/\\["\\]|"|NaN|-?Infinity/g, (token) => {
    if (token === '"') isInString = !isInString;
    return isInString || token === '"' || token.startsWith("\\") ? token : "null";
  });
}
