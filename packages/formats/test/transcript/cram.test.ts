import fc from "fast-check";
import { SEEDED } from "../../support/fakes.ts";
import { cramPage, ranInCram, updatedInCram } from "../../support/transcripts.ts";

const file = (...lines) => ["$ a", ...lines].map((line) => `  ${line}\n`).join("");
const run = (expected, ...result) => ranInCram(cramPage(file(...expected)).steps[0], ...result);

test.each([
  ["LF", (text) => Buffer.from(text)],
  ["CRLF and a byte-order mark", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("a file with %s has commands, their lines, their output and their status", (_, save) => {
  const { steps } = cramPage(save("Title\n\n  $ a\n  > b\n  c\n  \n  [2]\n $ comment\n  $ d\n  [0]"));
  expect(
    steps.map(({ line, text, expected, status }) => [line, text, expected.map((each) => each.source), status]),
  ).toEqual([
    [3, "a\nb", ["c", ""], 2],
    [9, "d", ["[0]"], 0],
  ]);
});

test.each([
  [
    "    $ a\n",
    "a.t:1: this indented line is output, but follows no command; indent it by 2 spaces, or use cram({ indent: 4 })",
  ],
  ["  $ a\n  b\n\n  c\n", "a.t:4: this indented line is output, but follows no command; an empty line of output needs"],
  ["  $ a\n\n\t$ b\n", "a.t:3: this command would not run"],
  ["\u00a0\u00a0$ a\n", "a.t:1: this command would not run"],
  ["  $ a\n  b\n  > c\n", "a.t:3: a '> ' line must directly follow its command"],
  [`${"<".repeat(7)} a\n  $ a\n${"=".repeat(7)}\n  $ b\n${">".repeat(7)} b\n`, "a.t:1: a merge conflict"],
])("refuses %j", (contents, message) => expect(() => cramPage(contents)).toThrow(message));

test.each([
  [["é? (glob)", "caf.+ (re)"], "éx\ncafé\n", true],
  [["$TMPDIR/a"], "/scratch/tmp/a\n", true],
  [["(?i)(?P<x>a)(?P=x)[]b]{,2}\\Z (re)"], "aA]\n", true],
  [["+ (re)"], "+ (re)\n", true],
  [["+ (re)"], "+\n", false],
  [["a (re)"], "ab\n", false],
  [["a. (glob)"], "ab\n", false],
  [["a"], "a", false],
  [["a (no-eol)"], "a\n", false],
  [["..."], "a\n", false],
  [["a?b (glob)"], "a\x01b\n", false],
])("%j on %j matches: %s", (expected, output, matches) => expect(!run(expected, output).diff).toBe(matches));

test("a regex that backtracks for ever is refused", () => {
  expect(() => run(["(a*)*b (re)"], `${"a".repeat(100)}\n`)).toThrow("a.t:2: this pattern took more than");
});

test.each([
  [file("a* (glob)", "b"), "ax\nc\td\n\ne", 3, file("a* (glob)", "c\\td (esc)", "", "e (no-eol)", "[3]")],
  [file(), "$ a\\\n> \x01\n", 0, file("\\x24 a\\\\ (esc)", "\\x3e \\x01 (esc)")],
  [file(), "at /home/me/checkout/cramtests-Ab12cd/a*\n", 0, file("at */a\\* (glob)")],
  ["  $ a", "b\n", 0, file("b")],
  ["  $ a\r\n  b", "c\nd\n", 0, "  $ a\r\n  c\r\n  d\r\n"],
])("an update of %j for %j and status %d gives %j", (contents, output, status, result) => {
  expect(String(updatedInCram(contents, [[output, status]]))).toBe(result);
});

test("after an update the file passes, with the same command and no local path", () => {
  const pieces =
    "a| |\t|\n|\n|\r|$ |> |[1]|*|?|\\|\\x41| (re)| (esc)| (no-eol)|\0|\xff|\xc3\xa9|/home/me/checkout/".split("|");
  const bytes = fc
    .array(fc.constantFrom(...pieces), { maxLength: 10 })
    .map((list) => Buffer.from(list.join(""), "latin1"));
  const shown = fc.array(fc.constantFrom("a", "", "a* (glob)", ".+ (re)", "[1]"), { maxLength: 3 });
  fc.assert(
    fc.property(shown, bytes, fc.constantFrom(0, 1, 2), (lines, output, status) => {
      const after = updatedInCram(`${file(...lines)}End\n`, [[output, status]]);
      const { steps } = cramPage(after);
      expect(steps.map(({ text }) => text)).toEqual(["a"]);
      expect(ranInCram(steps[0], output, status).diff).toBeUndefined();
      expect(String(after)).toMatch(/^(?![^]*checkout)[ -~\n]*\nEnd\n$/);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});
