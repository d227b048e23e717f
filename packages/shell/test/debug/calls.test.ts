import { callsIn, withWordsBefore } from "../../src/debug/calls.ts";
import { plainText } from "../../src/syntax/render.ts";

const marked = (text) => callsIn(text).map((call) => plainText(withWordsBefore(text, call, ["@"])));

test.each([
  ["a 'x | y' 2>&1 | b", ["@ a 'x | y' 2>&1 | b", "a 'x | y' 2>&1 | @ b"]],
  ["A='1 2' /bin/not --crash env -u B C=3 a < in", ["A='1 2' /bin/not --crash env -u B C=3 @ a < in"]],
  ["< in a $(b; c) &> out", ["< in @ a $(b; c) &> out"]],
  ["(a && ! b)", ["(@ a && ! b)", "(a && ! @ b)"]],
  ["not timeout -s KILL 5 a", ["not @ a"]],
  ["on-terminal --prompt '> ' a", ["@ a"]],
  ["A=1", []],
])("finds the programs of: %s", (source, expected) => expect(marked([source])).toEqual(expected));

test("a substituted path is text, whatever it holds", () => {
  const text = ["not ", { literal: "/a b;c" }, "/tool ", { literal: "x|y" }];
  expect(callsIn(text).map(({ program }) => program)).toEqual(["/a b;c/tool"]);
  expect(marked(text)).toEqual(["not @ /a b;c/tool x|y"]);
});

test("in any line, words go in before a program and nothing else changes", () => {
  const parts = ["a", "'b c'", '"d;"', "|", "&&", ";", "> f", "2>&1", "not", "X=1", "$(e)", { literal: "g h" }];
  let seed = 7;
  const next = (count) => (seed = (seed * 48271) % 2147483647) % count;
  for (let round = 0; round < 500; round++) {
    const text = Array.from({ length: 1 + next(8) }, () => [parts[next(parts.length)], " "]).flat();
    for (const line of marked(text)) {
      expect(line.replace("@ ", "")).toBe(plainText(text));
      expect(line).toMatch(/@ (?:a|'b|"d|\$\(|g h)/);
    }
  }
});
