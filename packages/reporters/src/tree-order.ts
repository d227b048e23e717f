/**
 * Tests as lit lists them: by suite, then by each part of the path in turn. That puts "a/z.test" before "a-b/y.test",
 * unlike the order of whole names.
 */
export function inTreeOrder<Item extends { readonly name: string }>(tests: readonly Item[]): Item[] {
  return tests
    .map((test) => ({ test, key: test.name.replace(" :: ", "\0").replaceAll("/", "\x01") }))
    .sort((left, right) => (left.key < right.key ? -1 : left.key > right.key ? 1 : 0))
    .map(({ test }) => test);
}
