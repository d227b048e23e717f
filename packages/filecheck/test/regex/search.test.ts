import fc from "fast-check";
import { parseRegex } from "../../src/regex/parse.ts";
import type { Regex } from "../../src/regex/nodes.ts";
import { search } from "../../src/regex/search.ts";

const nodesOf = (source: string) => parseRegex(source, false).nodes;

function matchOf(source: string, text: string) {
  const boundaries = search(nodesOf(source), text);
  return boundaries && text.slice(boundaries[0], boundaries.at(-1));
}

test.each([
  ["a|ab|abc", "xabcd", "abc"],
  ["b|abc", "abc", "abc"],
  ["(ab)?(abab)?", "abab", "abab"],
  ["\\d+", "12dd", "dd"],
  ["[\\]+", "a\\\\", "\\\\"],
  ["[]a-]+", "x]-a", "]-a"],
  ["[^a]+", "bc\nd", "bc"],
  [".+", "b\rc\nd", "b\rc"],
  ["a[[:space:]]+b", "a \n b", "a \n b"],
  ["^b$", "ab\nb\n", "b"],
  ["[[:<:]]a.[[:>:]]", "bab ac", "ac"],
  ["[[.comma.][=x=]]+", "a,x", ",x"],
  ["a{2,3}", "aaaa", "aaa"],
  ["(a|b){2}c", "ac abc", "abc"],
  ["a{,2}", "aa{,2}", "a{,2}"],
  ["(a+)b\\1", "aaabaa", "aabaa"],
  ["(a|ab)(c|bc)*\\1", "abcab", "abcab"],
  ["(a)\\1", "ab", undefined],
])("%s in %j matches %j", (source, text, expected) => {
  expect(matchOf(source, text)).toBe(expected);
});

test.each([
  ["a**", "repetition-operator operand invalid"],
  ["^*", "repetition-operator operand invalid"],
  ["(?:a)", "repetition-operator operand invalid"],
  ["a|", "empty (sub)expression"],
  ["(a", "parentheses not balanced"],
  ["a)", "parentheses not balanced"],
  ["a{2", "braces not balanced"],
  ["a{3,2}", "invalid repetition count(s)"],
  ["a{256}", "invalid repetition count(s)"],
  ["[a", "brackets ([ ]) not balanced"],
  ["[b-a]", "invalid character range"],
  ["[[:word:]]", "invalid character class"],
  ["[[.nothing.]]", "invalid collating element"],
  ["\\1", "invalid backreference number"],
  ["a\\", "trailing backslash (\\)"],
  ["(".repeat(201), "groups nest deeper than the limit of 200"],
])("%s is refused: %s", (source, message) => {
  expect(() => parseRegex(source, false)).toThrow(message);
});

test.each(["(a*)*b", "(a|aa)+[bc]", ".*a.*a.*a.*a.*[bc]"])("%s comes to an end on a long line", (source) => {
  expect(matchOf(source, "a".repeat(20_000))).toBeUndefined();
});

const atom = fc.tuple(
  fc.constantFrom("a", "b", ".", "[ab]", "[[:space:]a]"),
  fc.constantFrom("", "*", "+", "?", "{1,2}"),
);
const chain = fc.array(
  fc.oneof(
    atom.map((parts) => parts.join("")),
    fc.constantFrom("^", "$", "ab"),
  ),
  { minLength: 1 },
);
const text = fc.string({ unit: fc.constantFrom("a", "a", "b", "\n"), maxLength: 12 });

test("the fast path for chains gives the boundaries that the automaton gives", () => {
  const forcesAutomaton: Regex = [{ kind: "choice", branches: [[], []] }];
  const property = fc.property(chain, text, (parts, input) => {
    const nodes = nodesOf(parts.join(""));
    expect(search(nodes, input)).toEqual(search([...nodes, ...forcesAutomaton], input)?.slice(0, -1));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("a match is the leftmost and then longest text that RegExp accepts whole", () => {
  const piece = fc.constantFrom("a", "b*", "(a|ab)", "(ab|b)*", "(a|ba){1,2}", "(ab)?", "(a*b)+", ".");
  const property = fc.property(fc.array(piece, { minLength: 1, maxLength: 4 }), text, (pieces, input) => {
    const whole = new RegExp(`^${pieces.join("")}$`);
    const positions = [...Array(input.length + 1).keys()];
    const spans = positions.flatMap((start) =>
      positions
        .slice(start)
        .reverse()
        .map((end) => [start, end]),
    );
    const found = search(nodesOf(pieces.join("")), input);
    expect(found && [found[0], found.at(-1)]).toEqual(
      spans.find(([start, end]) => whole.test(input.slice(start, end))),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
