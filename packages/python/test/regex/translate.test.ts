import fc from "fast-check";
import { TranslationError } from "../../src/regex/syntax.ts";
import { patternForText, translateMatcher, translateSubstitution } from "../../src/regex/translate.ts";
import { line, noise, pattern, substitute, template } from "../../support/patterns.ts";

const raw = String.raw;
const TOOL = raw`(?<!(\.|\-|\^|/|\\|<))\bopt\b(?!(\-|\.))`;

test.each([
  ["%cc", "gcc", ["%cc", "gcc"]],
  ["%{flags}", "$1 $&", ["%{flags}", "$1 $&"]],
  [raw`%clang\+\+`, raw`C:\\new\\1`, ["%clang++", raw`C:\new\1`]],
  ["(%a)[.]b", raw`\n`, ["%a.b", "\n"]],
])("plain text on both sides gives strings: %s", (from, to, expected) => {
  expect(translateSubstitution(from, to)).toEqual(expected);
});

test.each([
  [
    "a tool as lit.llvm spells it",
    TOOL,
    "/b/opt",
    "opt -opt opt-x a/opt éopt opté|opt",
    "/b/opt -opt opt-x a/opt éopt opté|/b/opt",
  ],
  ["a dot as any character", "%a.b", "X", "%a.b %a-b %a\rb %a\nb", "X X X %a\nb"],
  ["numbered groups", raw`(\w+)=(\w+)`, raw`\2=\1`, "a=b c=d", "b=a d=c"],
  ["named groups", "(?P<q>['\"])(?P<in>.*?)(?P=q)", raw`<\g<in>>`, `'a"b' "c"`, '<a"b> <c>'],
  ["a digit after a group", "(a)(b)(c)", raw`\g<3>0\g<0>$1`, "abc", "c0abc$1"],
  ["a group that did not match", "(a)|b", raw`[\1]`, "ab", "[a][]"],
  ["\\0 as a NUL", "a+", raw`\0`, "aa", "\0"],
  ["a flag for the whole pattern", "(?i)%tool", "X", "%TOOL %Tool", "X X"],
  ["a flag for a part", "a(?i:b)c", "X", "aBc ABc aBC", "X ABc aBC"],
  ["verbose patterns", "(?x) a + # letters\n \\  b", "X", "aa b", "X"],
  ["$ before a last newline", "a$", "X", "a a\n", "a X\n"],
  ["a repeat with no lower bound", "ba{,2}", "X", "b baaa", "X Xa"],
  ["a bracket first in a class", "[]x]", "_", "a]x", "a__"],
  ["an atomic group", "(?>a+)(a|b)", raw`\1`, "aa aab", "aa b"],
  ["an optional group that can be empty", "x(|a)?", "_", "xa", "_a"],
  ["whole characters", raw`\B`, "|", "a😀b", "a😀b"],
])("translates %s", (_, from, to, text, expected) => {
  expect(substitute(translateSubstitution(from, to), text)).toBe(expected);
});

test.each([
  ["(a)?(?(1)b|c)", "", "a conditional group"],
  [raw`\N{DIGIT ONE}`, "", "a named character"],
  [raw`(a)?b\1`, "", "a back-reference to group 1, which may not have matched"],
  [raw`(?i)(a)\1`, "", "a back-reference that ignores case"],
  ["(?:(a)|b)+", raw`\1`, "group 1, a group that a round of a repeat can skip"],
  ["x(?:|a)*", "", "a repeat of something that prefers an empty match"],
  ["x(a*)*", raw`\1`, "group 1, a group in a repeat of what can be empty"],
  ["a*?", "", "prefers an empty match"],
  ["(?<=a+)b", "", "a look-behind must have a fixed width"],
  ["a(?i)", "", "must come first"],
  [raw`%bin\llc`, "", raw`\l is a bad escape`],
  ["%a(", "", "a group is not finished"],
  ["(a)", raw`\2`, raw`\2 in the replacement refers to no group`],
  ["(".repeat(100_000), "", "nested more than 200 deep"],
])("says why it refuses case %#", (from, to, reason) => {
  expect(() => translateSubstitution(from, to)).toThrow(reason);
});

test("a matcher is anchored at the start only, and keeps no state", () => {
  const matcher = translateMatcher(raw`a|b\.`);
  expect(["ab", "ab", "b.c", "cb."].map((name) => matcher.test(name))).toEqual([true, true, true, false]);
});

test("any text survives the trip to a Python pattern and back", () => {
  const property = fc.property(fc.oneof(noise, pattern, line), (text) => {
    fc.pre(text !== "");
    expect(translateSubstitution(patternForText(text), "x")).toEqual([text, "x"]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("any input gives a substitution that works, or a TranslationError", () => {
  const property = fc.property(fc.oneof(noise, pattern), fc.oneof(noise, template), line, (from, to, text) => {
    try {
      return typeof substitute(translateSubstitution(from, to), text) === "string";
    } catch (error) {
      return error instanceof TranslationError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
