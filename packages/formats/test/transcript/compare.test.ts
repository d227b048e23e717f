import { describeDifference } from "../../src/transcript/report/difference.ts";
import { block, parse, ran, updated } from "../../support/transcripts.ts";

const run = async (expected, ...result) => ran((await parse(block("$ a", ...expected))).steps[0], ...result);
const numbers = (count) => Array.from({ length: count }, (_, index) => String(index));

test.each([
  [["a"], "a"],
  [["a", "b"], "a\r\nb\r\n"],
  [["..."], ""],
  [["a", "...", "a"], "a\na\n"],
  [["...", "a", "b", "...", "c"], "a\na\nb\nb\nc\n"],
  [["{{[0-9]+}} (a) [[b]] {{x|y}}"], "12 (a) [[b]] y\n"],
  [["{{[0-9]{4}}}-{{[[:alpha:]]+}}}"], "2024-x}\n"],
  [["{{\\d}}"], "d\n"],
  [["{{\\x1b}}[0m{{\\xff\\x00}}"], Buffer.from("\x1b[0m\xff\0", "latin1")],
  [["Hello, {{ name }} {{"], "Hello, {{ name }} {{\n"],
  [["{{^}}...", "{{^}}$ a", "{{^}}[2]"], "...\n$ a\n[2]\n"],
  [["{{name}} {{[0-9]}} {{user.id}}"], "{{name}} 1 {{user.id}}\n"],
  [["{{[✓✗x]}} a", "{{[✓✗x]}}"], "✗ a\nx\n"],
  [["a", "{{[a-z]}} (no-eol)"], "a\nb"],
])("%j matches %j", async (expected, output) => {
  expect((await run(expected, output)).diff).toBeUndefined();
});

test.each([
  [[], "\n"],
  [["a", ""], "a\n"],
  [["a"], "a \n"],
  [["a b"], "a  b\n"],
  [["a"], "a\r"],
  [["a", "...", "a"], "a\n"],
  [["...", "a", "b", "..."], "a\n\nb\n"],
  [["{{a|b}}c"], "a\n"],
  [["{{[0-9]}}"], "12\n"],
  [["a{{[[:space:]]}}b"], "a\nb\n"],
  [["{{^}}..."], "a\n"],
  [["[2]"], "[2]\n"],
  [["\ufffd"], Buffer.of(0xff)],
  [["Hello {{name}}"], "Hello name\n"],
  [["{{user.id}}"], "user.id\n"],
  [["{{ a | b }}"], " a \n"],
  [["a (no-eol)"], "a\n"],
  [["a (stderr)"], "a\n"],
])("%j does not match %j", async (expected, output) => {
  expect((await run(expected, output)).diff).toBeDefined();
});

test.each([
  [["a", "b (stderr)", "c"], "a\nc\n", "b\n", true],
  [["...", "b (stderr)"], "a\n", "x\nb\n", true],
  [["a", "... (stderr)"], "a\n", "x\ny\n", true],
  [["b (no-eol) (stderr)"], "", "b", true],
  [["a", "... (stderr)"], "", "a\n", false],
  [["{{.*}}", "b (stderr)"], "", "a\nb\n", false],
])("%j on stdout %j and stderr %j matches: %s", async (expected, output, errors, matches) => {
  expect(!(await run(expected, output, 0, errors)).diff).toBe(matches);
});

test("an update keeps each line with its stream", async () => {
  const after = await updated(block("$ a", "a", "b (stderr)", "c"), [["a\nC\n", 0, "b\nd\n"]]);
  expect(String(after)).toBe(block("$ a", "a", "b (stderr)", "d (stderr)", "C"));
});

test.each(["> echo two", "$echo two", " $ echo two"])("an update does not delete %j", async (line) => {
  await expect(updated(block("$ a", line, "two"), [["one\n"]])).rejects.toThrow("line 3 looks like a command");
});

test("a signal is the status that a shell gives for it", async () => {
  expect((await run(["[143]"], "", -15)).diff).toBeUndefined();
});

// Either would outlast the test's time limit if a choice were ever taken back.
test("many ellipses, and a regex that backtracks badly, come to an end", async () => {
  const ellipses = [...numbers(200).flatMap(() => ["...", "y", "y"]), "...", "z", "..."];
  expect((await run(ellipses, "y\n".repeat(20_000))).diff.filter(({ kind }) => kind !== "same")).toHaveLength(1);
  expect((await run(["{{(a*)*b|(a|aa)+c}}"], "a".repeat(5000))).diff).toBeDefined();
});

test.each([
  [["a", "b", "c"], "a\nB\nc\n", 0, ["a", "B", "c"]],
  [["{{[0-9]+}}", "a", "b", "c"], "x\ny\nz\n1\n", 0, ["x", "y", "z", "{{[0-9]+}}"]],
  [["took {{[0-9]+}} ms for 3 files"], "took 17 ms for 4 files\n", 0, ["took {{[0-9]+}} ms for 4 files"]],
  [["3 files in {{.*}}: ok"], "4 files in /a b: failed\n", 0, ["4 files in {{.*}}: failed"]],
  [["{{[0-9]+}} of {{[a-z]+}}"], "12 of 13\n", 0, ["{{[0-9]+}} of 13"]],
  [["took {{[0-9]+}}"], "took 17 ms\n", 0, ["took {{[0-9]+}} ms"]],
  [["...", "Total: 3", "..."], "a\nb\nTotal: 4\nc\n", 0, ["...", "Total: 4", "..."]],
  [["1", "...", "3"], "1\n2\n3\n4\n", 0, ["1", "...", "3", "4"]],
  [["a", "..."], "b\nc\n", 0, ["b", "..."]],
  [["a"], "a\n", 2, ["a", "[2]"]],
  [["{{[✓✗]}} 3 tests"], "✓ 4 tests\n", 0, ["{{[✓✗]}} 4 tests"]],
  [["{{[^a]}} 3 tests"], "✓ 4 tests\n", 0, ["✓ 4 tests"]],
  [["> app@1 test"], "> app@2 test\n", 0, ["> app@2 test"]],
  [["a (no-eol)"], "a\nb", 0, ["a", "b (no-eol)"]],
  [[], "a (stderr)\n", 0, ["a (stderr){{$}}"]],
  [["[1]", "[2]"], "[1]\n", 0, ["{{^}}[1]"]],
  [["a", "[0]"], "[1]\n", 0, ["[1]", "[0]"]],
  [[], "/home/me/checkout/a.txt: bad\n", 0, ["{{.*}}a.txt: bad"]],
  [["{{.*}}/a.txt: 1"], "/home/me/checkout/a.txt: 2\n", 0, ["{{.*}}/a.txt: 2"]],
  [["/x/{{m.}}/y"], "/home/me/checkout/y\n", 0, ["{{.*}}y"]],
  [
    [],
    "...\n$ a\n```\na \n{{b}}\n\x1b[m\né\n",
    0,
    ["{{^}}...", "{{^}}$ a", "{{^}}```", "a {{$}}", "{{\\{\\{}}b}}", "{{\\x1b}}[m", "é"],
  ],
])("an update of %j for %j and status %d gives %j", async (expected, output, status, result) => {
  expect(String(await updated(block("$ a", ...expected), [[output, status]]))).toBe(block("$ a", ...result));
});

test("an update of a long output changes only the lines that differ", async () => {
  const shown = numbers(5000).map((line) => (line.endsWith("5") ? `${line.slice(0, -1)}{{[5]}}` : line));
  const edit = (lines) => [
    "first",
    ...lines.slice(0, 1000),
    ...lines.slice(1400, 3000),
    "new",
    ...lines.slice(3000),
    "last",
  ];
  const after = await updated(block("$ a", ...shown), [[edit(numbers(5000)).join("\n")]]);
  expect(String(after)).toBe(block("$ a", ...edit(shown)));
});

test.each([
  [["a b"], "a\xa0b\n", "column 2 has a no-break space (U+00A0) where a space is expected"],
  [["{{[0-9]}} b"], "1\tb\n", "column 2 has a tab where a space is expected"],
  [["a"], "a \n", "column 2 has a space that is not expected"],
  [["{{\\d+}}"], "12\n", "[0-9]"],
  [[""], "", "an empty line counts as output"],
])("the failure of %j on %j has a hint", async (expected, output, hint) => {
  const { line, message, details } = describeDifference(await run(expected, output));
  expect({ line, message, details }).toEqual({
    line: 3,
    message: expect.stringContaining(hint),
    details: expect.stringContaining(hint),
  });
});

test("the diff of a long output shows the lines around each change, under their numbers", async () => {
  const { line, details } = describeDifference(await run(numbers(100), numbers(100).with(50, "x").join("\n")));
  expect([line, details]).toEqual([53, "@@ line 2 @@\n $ a\n@@ line 50 @@\n 47\n 48\n 49\n-50\n+x\n 51\n 52\n 53\n"]);
});
