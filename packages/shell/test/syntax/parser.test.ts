import fc from "fast-check";
import { parseCommandLine } from "../../src/syntax/parser.ts";
import { quoteWord } from "../../../process/src/index.ts";

const command = (...text) => parseCommandLine(text).pipelines[0].commands[0];
const words = (...text) => command(...text).words.map((word) => word.text);

test.each([
  [`a 'b c'd "e\\"f" ''`, ["a", "b cd", 'e"f', ""]],
  [String.raw`a "\\ \$ \n" '\\' b\ c`, ["a", String.raw`\ $ \n`, "\\\\", "b c"]],
  [String.raw`a \(b\)`, ["a", String.raw`\(b)`]],
  ["a $X $(b c) `d` (e) #f", ["a", "$X", "$(b", "c)", "`d`", "(e)", "#f"]],
  ["a\u00a0b\tc", ["a", "b", "c"]],
])("%s is split as lit splits it", (line, expected) => {
  expect(words(line)).toEqual(expected);
});

test("a number belongs to a redirect only when it touches it and is source", () => {
  const operators = (...text) => command(...text).redirects.map(({ operator }) => operator);
  expect(operators("a 2>b 2 >c d2>>e 2>&1 &>f")).toEqual(["2>", ">", ">>", "2>&", "&>"]);
  expect(operators("a ", { literal: "2" }, ">b")).toEqual([">"]);
  expect(operators("a 2", ">", ">b")).toEqual(["2>>"]);
});

test("only a wildcard outside quotes and literals makes a glob", () => {
  const { words } = command("a *.c b? '*' c\\* [d] ", { literal: "*" });
  expect(words.filter((word) => word.isGlob).map((word) => word.text)).toEqual(["*.c", "b?"]);
});

test.each([
  ["a 'b", "closing '"],
  ["a b\\", "backslash"],
  ["a |", "expected a command after '|'"],
  ["a ;", "expected a command after ';'"],
  ["> a b", "found '>'"],
  ["a >", "expected a file name"],
  ["''", "empty word"],
  ["a b*'*'", "wildcards"],
  [Array(257).fill("a").join("|"), "at most 256"],
  ["a & & b", "found '&'"],
  ["a |&", "expected a command after '|&'"],
  ["a <<END", "executeExternal"],
  ["a && (b)", "executeExternal"],
  ["for a in b; do c; done", "executeExternal"],
  ["diff <(a b) c", "executeExternal"],
])("%.30s is an error", (line, message) => {
  expect(parseCommandLine([line])).toMatchObject({ kind: "syntax-error", message: expect.stringContaining(message) });
});

test.each(["a || (b)", "a && (b) || c", "'for' a", ""])("%j parses, since lit can pass it", (line) => {
  expect(parseCommandLine([line]).kind).toBe("command-line");
});

test("a literal or a quoted word comes out as it went in, whatever quotes are open", () => {
  fc.assert(
    fc.property(fc.string(), fc.constantFrom("", "'", '"'), (text, quote) => {
      expect(words(`a x${quote}`, { literal: text }, `${quote}y ${quoteWord(text)}`)).toEqual(["a", `x${text}y`, text]);
    }),
    { seed: 1 },
  );
});

test("a job is all the pipelines from the last ';' or '&'", () => {
  const { pipelines } = parseCommandLine(["a ; b && c | d & e || f ; g &"]);
  expect(pipelines.map(({ isBackground }) => Number(isBackground ?? 0)).join("")).toBe("011001");
});

test("no input crashes it", () => {
  const source = fc.string({ unit: fc.constantFrom(..."a2 '\"\\|&;<>*(${}?`\n") });
  const piece = fc.oneof(source, fc.record({ literal: source }), fc.record({ contentsOf: fc.tuple(source) }));
  fc.assert(
    fc.property(fc.array(piece), fc.boolean(), (text, expandVariables) =>
      ["command-line", "syntax-error"].includes(parseCommandLine(text, { expandVariables }).kind),
    ),
    { seed: 1, numRuns: 2000 },
  );
});
