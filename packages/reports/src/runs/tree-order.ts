const SLASH = "/".charCodeAt(0);

/**
 * Tests as lit lists them: by suite, then by each part of the path in turn. That puts "a/z.test" before "a-b/y.test",
 * unlike the order of whole names.
 */
export function inTreeOrder<Item extends { readonly name: string }>(tests: readonly Item[]): Item[] {
  return tests.toSorted((left, right) => compareAsTree(left.name, right.name));
}

function compareAsTree(left: string, right: string): number {
  let at = 0;
  while (at < left.length && left.charCodeAt(at) === right.charCodeAt(at)) at++;
  const leftSuiteEnd = suiteEndOf(left);
  const rightSuiteEnd = suiteEndOf(right);
  if (leftSuiteEnd !== rightSuiteEnd && at >= Math.min(leftSuiteEnd, rightSuiteEnd))
    return leftSuiteEnd - rightSuiteEnd;
  return rankAt(left, at) - rankAt(right, at);
}

function suiteEndOf(name: string): number {
  const end = name.indexOf(" :: ");
  return end < 0 ? name.length : end;
}

/** The end of the name comes first, and then the end of a folder's name. */
function rankAt(name: string, at: number): number {
  if (at === name.length) return -2;
  return name.charCodeAt(at) === SLASH ? -1 : name.charCodeAt(at);
}
