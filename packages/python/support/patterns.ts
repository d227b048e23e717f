// Random Python patterns, templates and lines, over so few characters that they often match.
import fc from "fast-check";

const LETTERS = ["a", "a", "b", "b", "A", "1", "_", " ", "-", "%", "é", "İ", "ſ", "٣", "😀"];
const ATOMS =
  String.raw`. \d \D \w \W \s \S \n \. \\ \x61 \141 \u00e9 \- / { } ] {a} s i # [ab] [^a] [a-c] []a] [a-] [\w-] [^\W\d]
  [\S\n] [\W1] [\b] [A-Z] [é-ü] \1 \2 (?P=n) (?#c)`.split(/\s+/);
const ASSERTIONS = ["^", "$", "\\b", "\\b", "\\B", "\\A", "\\Z"];
const QUANTIFIERS = [
  "*",
  "+",
  "?",
  "*?",
  "+?",
  "??",
  "{2}",
  "{1,2}",
  "{,2}",
  "{1,}",
  "{0}",
  "{,}",
  "{1,2}?",
  "*+",
  "++",
  "?+",
];
// The look-ahead turns off a shortcut with which Python's search forgets the flag.
const ASCII_GROUP = "(?a:(?=)";
const OPENINGS = [
  "(",
  "(",
  "(",
  "(?:",
  "(?P<n>",
  "(?=",
  "(?!",
  "(?<=",
  "(?<!",
  "(?>",
  "(?i:",
  "(?-i:",
  "(?s:",
  "(?x:",
  ASCII_GROUP,
];
const FLAGS = ["", "", "", "", "(?i)", "(?s)", "(?m)", "(?x)", "(?a)", "(?ai)", "(?m)(?s)"];
const TEMPLATE_PIECES = String.raw`X X 0 $ $1 $& \\ \n \& \0 \101 \1 \1 \2 \g<0> \g<1> \g<n>`.split(" ");

const joined = (piece, maxLength) => fc.array(piece, { maxLength }).map((pieces) => pieces.join(""));
const concatenated = (...pieces) => fc.tuple(...pieces).map((parts) => parts.join(""));

const { choice } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 3, depthSize: "medium" },
    { arbitrary: fc.constantFrom(...LETTERS), weight: 3 },
    { arbitrary: fc.constantFrom(...ATOMS), weight: 3 },
    { arbitrary: concatenated(fc.constantFrom(...OPENINGS), tie("choice"), fc.constant(")")), weight: 3 },
  ),
  item: fc.oneof(
    { arbitrary: tie("atom"), weight: 5 },
    { arbitrary: concatenated(tie("atom"), fc.constantFrom(...QUANTIFIERS)), weight: 3 },
    { arbitrary: fc.constantFrom(...ASSERTIONS), weight: 1 },
  ),
  sequence: joined(tie("item"), 3),
  choice: fc.oneof(
    { arbitrary: tie("sequence"), weight: 3 },
    { arbitrary: concatenated(tie("sequence"), fc.constant("|"), tie("sequence")), weight: 1 },
  ),
}));

export const pattern = concatenated(fc.constantFrom(...FLAGS), choice);
export const template = joined(fc.constantFrom(...TEMPLATE_PIECES), 2);
export const line = joined(
  fc.constantFrom(...LETTERS, "a", "b", "B", "É", "I", "S", "\n", ".", "\\", "\x1c", "\ufeff"),
  8,
);
/** The characters of the syntax, in any order. */
export const noise = joined(fc.constantFrom(..."ab019\\\\()()[]{}<>?*+|^$.,-=!:#Pgix "), 8);

/** Applies a substitution as a test's commands get it. */
export const substitute = ([from, to], text) =>
  typeof from === "string" ? text.split(from).join(to) : text.replace(from, to);
