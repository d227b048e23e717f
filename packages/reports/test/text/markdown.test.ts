import { codeBlock, escapeMarkdown } from "../../src/text/markdown.ts";

test.each([
  ["s :: dir/a-b.test", "s :: dir/a-b.test"],
  ["*a* _b_ ~c~ `d`", "\\*a\\* \\_b\\_ \\~c\\~ \\`d\\`"],
  ["![x](y) <b> &lt;", "\\!\\[x\\](y) \\<b\\> \\&lt;"],
  ["a|b\\|c", "a\\|b\\\\\\|c"],
  ["a\n# b\r\0", "a \\# b  "],
  ["$x$ :smile:", "\\$x\\$ \\:smile:"],
  ["https://a.test www.a.test", "https\\://a.test www\\.a.test"],
  ["- a", "\\- a"],
  ["12. a", "12\\. a"],
  ["    a", "&#32;   a"],
])("%j is written %j", (text, expected) => {
  expect(escapeMarkdown(text)).toBe(expected);
});

test("a code block's fence is longer than any in its text", () => {
  expect(codeBlock("a")).toBe("```text\na\n```\n");
  expect(codeBlock("````\n<b>")).toBe("`````text\n````\n<b>\n`````\n");
});
