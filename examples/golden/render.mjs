// Turns Markdown's headings, paragraphs and emphasis into HTML.
import fs from "node:fs";

const blocks = fs
  .readFileSync(process.argv[2], "utf8")
  .trim()
  .split(/(?:\r?\n){2,}/);
for (const block of blocks) {
  const [, hashes, text] = /^(#*) ?(.*)$/s.exec(block);
  if (hashes.length > 6) {
    console.error(`${process.argv[2]}: a heading cannot be ${hashes.length} levels deep`);
    process.exit(1);
  }
  const tag = hashes ? `h${hashes.length}` : "p";
  console.log(`<${tag}>${text.replace(/_(.+?)_/g, "<em>$1</em>")}</${tag}>`);
}
