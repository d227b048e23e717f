import { execFileSync } from "node:child_process";
import { block, FENCE, parse } from "../../support/transcripts.ts";

/** Each command as [line, text, expected lines, status]. */
const commandsOf = async (contents) =>
  (await parse(contents)).steps.map(({ line, text, expected, status }) => [
    line,
    text,
    expected.map(({ source }) => source),
    status,
  ]);

test("a command has the lines below it, and a last [N] is its status", async () => {
  expect(await commandsOf(`# Title\n\n${block("", "$ a", "[1]", "", "> b", "$c", "$", "[2]", "$ d")}`)).toEqual([
    [5, "a", ["[1]", "", "> b", "$c", "$"], 2],
    [12, "d", [], 0],
  ]);
});

test.each([
  ["tildes", "~~~console\n$ a\n```\n~~~\n", ["```"]],
  ["a longer fence", "````console\n$ a\n```\n`````\n", ["```"]],
  ["an indented fence", "  ```console\n  $ a\n    b\n c\n```", ["  b", "c"]],
  ["a list", "1. ```console\n   $ a\n\n    b\n   ```\n", ["", " b"]],
  ["a quote", "> ``` Console title='a b' {1,3}\n> $ a\n>\n>  b\n> ```\n", ["", " b"]],
  ["CRLF and a byte-order mark", "\ufeff```console\r\n$ a\r\nb \r\n```\r\n", ["b "]],
  ["CR alone", "```console\r$ a\rb\r```\r", ["b"]],
  ["UTF-16", Buffer.from("\ufeff```console\n$ a\nb\n```\n", "utf16le"), ["b"]],
])("finds a block with %s", async (_, contents, expected) => {
  expect(await commandsOf(contents)).toEqual([[2, "a", expected, 0]]);
});

test.each([
  ["another language", "```sh\n$ a\n```\n"],
  ["a like language and no command", "```shell-session\na\n```\n"],
  ["a like language and the mark skip", "```shell-session skip\n$ a\n```\n"],
  ["the mark skip, where Markdown sees none", "<pre>\n```console skip\n$ a\n```\n</pre>\n"],
  ["a longer fence around it", `\`\`\`\`markdown\n${block("$ a")}\`\`\`\`\n`],
  ["a comment around it", `<!--\n${block("$ a")}-->\n`],
  ["the mark skip", "```console skip\nanything\n```\n"],
  ["trycmd's mark", "```console,ignore\n$ a\n```\n"],
])("quietly leaves a block with %s", async (_, contents) => {
  expect(await parse(contents)).toMatchObject({ steps: [] });
});

test.each([
  ["directly under HTML", `<details>\n${block("$ a")}`],
  ["indented too far", "\n    ```console\n    $ a\n    ```\n"],
  ["after a block that was left open", `${FENCE}sh\n${block("$ a")}`],
  ["in a longer block that never ends", `${FENCE}\`sh\n${block("$ a")}`],
  ["after a comment that is not closed", `<!-- note\n${block("$ a")}`],
  ["between an open comment and another", `<!-- note\n${block("$ a")}<!-- note -->\n`],
  ["after a <pre> that is not closed", `<pre>\n${block("$ a")}`],
  ["in a list item that is none", "Text\n2. ```console\n   $ a\n   ```\n"],
  ...["shell-session", "consol", "{.console}", "console-session"].map((mark) => [
    mark,
    `\n${FENCE}${mark}\n$ a\n${FENCE}\n`,
  ]),
])("refuses a block that would not run: %s", async (_, contents) => {
  await expect(parse(contents)).rejects.toThrow(/^a.md:2: .* not run/);
});

test("a merge conflict is refused round a block, and is text inside one", async () => {
  const [start, middle, end] = ["<", "=", ">"].map((sign) => sign.repeat(7));
  await expect(parse(`${start} a\n${block("$ a")}${middle}\n${end} b\n`)).rejects.toThrow("a.md:1: a merge conflict");
  expect((await parse(block("$ a", start, middle, end))).steps).toHaveLength(1);
});

test.each([
  ["<!-- XFAIL: * -->\n", 1],
  ["Use `<pre>`.\n<!-- XFAIL: * -->\n", 1],
  ["<pre>a</pre>\n<!-- XFAIL: * -->\n", 1],
  ["<pre>\n<!-- XFAIL: * -->\n</pre>\n", 0],
  ["<div><code>\n<!-- XFAIL: * -->\n</code></div>\n", 0],
  ["<!-- Once:\n<!-- XFAIL: * -->\n", 0],
])("%j holds %d conditions", async (head, count) => {
  expect((await parse(`${head}\n${block("$ a")}`)).conditions.xfail).toHaveLength(count);
});

test.each([
  ["```console\n$ a\n", "a.md:1: this block is not closed"],
  ["> ```console\n> $ a\nb\n> ```\n", "a.md:1: this block is not closed"],
  [`${FENCE}console\n$ a\n\nProse.\n${block("$ b")}`, "a.md:5: this fence is inside a console block"],
  [block("$a"), "a.md:2: a console block must start with a command"],
  ["```console skpi\n$ a\n```\n", "a.md:1: 'skpi' means nothing"],
  [block("$ echo don't", "$ echo won't"), "a.md:2: this command is not finished: it needs a closing '"],
  [block("$ a", "{{(}}"), "a.md:3: cannot use the regex between {{ and }}: parentheses not balanced"],
  ["```js a/../../b.js\n```\n", "a.md:1: '../b.js' is outside the scratch folder"],
  ["```ini /etc/a.conf\n```\n", "a.md:1: '/etc/a.conf' is outside the scratch folder"],
  [`${block("$ a")}<!-- XFAIL: * -->\n`, "a.md:4: a condition holds for the whole file"],
])("refuses %j", async (contents, message) => {
  await expect(parse(contents)).rejects.toThrow(message);
});

test("a block with a path after its language is a file, and one with any other word is not", async () => {
  const { steps } = await parse(
    '```js src/é.js\né\n```\n```rust no_run\n```\n```js title="a.js"\n```\n```js b.js skip\n```',
  );
  expect(steps).toEqual([{ kind: "file", line: 1, path: "src/é.js", text: "é\n" }]);
});

const CONTINUED = [
  ["a \\", "b"],
  ["a |", "b &&", "c # d |"],
  ["a 'b", "# c'"],
  ['a "b $(c "d', 'e") f"'],
  ["a $'b\\'", "c'"],
  ["a `b", "c`"],
  ["cat <<'END' | a", "don't", "END"],
  ["cat <<A <<-B", "B", "A", "\tB"],
  ["for a in done; do", "if b; then c; fi", "done"],
  ["case a in", "b) c ;;", "esac"],
  ["f() {", "echo }", "}"],
  ["function f {", "(a", "b)", "}"],
  ["echo if for { '\\' \\\\ $((1<<2)) $# a#b <<<c 2>&1 & # don't"],
  ["a=$(b)#c'", "'"],
];

test.each(CONTINUED.map((lines) => [lines]))("%j is one command, with or without prompts", async (lines) => {
  for (const prompt of ["> ", ""]) {
    const typed = lines.map((line, index) => (index === 0 ? "$ " : prompt) + line);
    expect(await commandsOf(block(...typed, "> output"))).toEqual([[2, lines.join("\n"), ["> output"], 0]]);
  }
  if (process.platform !== "win32") execFileSync("bash", ["-n", "-c", lines.join("\n")]);
});

test("the internal shell gets a command without its comments and continuations", async () => {
  const { steps } = await parse(block("$ a b\\", "> c '#' | # d", ">   e"));
  expect(steps[0].plainText).toBe("a bc '#' | \n  e");
});
