import fc from "fast-check";
import { describeLookAlike, showInvisible } from "../src/look-alike.ts";

test.each([
  ["one two", "one\xa0two", "column 4 has a no-break space (U+00A0) where a space is expected"],
  ["a\tb", "a    b", "column 2 has a space where a tab is expected"],
  ["done", "done\r", "column 5 has a carriage return (CR) that is not expected"],
  ["done ", "done", "column 5 lacks a space that is expected"],
  ["ab", "a\u200bb", "column 2 has a zero-width space (U+200B) that is not expected"],
  ["\ufeff a", " a", "column 1 lacks a byte-order mark (U+FEFF) that is expected"],
  ["ok", "\x1b[32mok\x1b[0m", "column 1 has a colour or terminal code (\\e[32m) that is not expected"],
  ["'x'", "‘x’", "column 1 has '‘' (U+2018) where ''' (U+0027) is expected"],
  ["caf\xe9", "cafe\u0301", "column 4 has 'e\u0301' (U+0065 U+0301) where '\xe9' (U+00E9) is expected"],
  ["cat", "c\u0430t", "column 2 has '\u0430' (U+0430) where 'a' (U+0061) is expected"],
])("%j against %j", (expected, actual, description) => {
  expect(describeLookAlike(expected, actual)).toBe(description);
});

test.each([
  ["same", "same"],
  ["a b", "ab"],
  ["one\xa0two", "one too"],
])("nothing is said of %j against %j", (expected, actual) => {
  expect(describeLookAlike(expected, actual)).toBeUndefined();
});

test("two lines look alike from either side, or from neither", () => {
  const lines = fc.array(fc.constantFrom("a", " ", "\t", "\r", "\xa0", "\u200b", "\u0301", "\x1b[0m"), {
    maxLength: 4,
  });
  const property = fc.property(lines, lines, (left, right) => {
    const [one, other] = [left.join(""), right.join("")];
    expect(typeof describeLookAlike(one, other)).toBe(typeof describeLookAlike(other, one));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("showInvisible leaves spaces, line feeds and letters alone", () => {
  expect(showInvisible("é \t\xa0\x1b\r\n")).toBe("é \\t<U+00A0>\\e\\r\n");
});
