// Prints the most frequent words of a file, or of standard input.
import fs from "node:fs";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  options: { top: { type: "string", default: "3" } },
  allowPositionals: true,
});
const [file] = positionals;
if (file !== undefined && !fs.existsSync(file)) {
  console.error(`wordcount: no such file: ${file}`);
  process.exit(1);
}

const counts = new Map();
for (const word of fs
  .readFileSync(file ?? 0, "utf8")
  .toLowerCase()
  .match(/\p{L}+/gu) ?? [])
  counts.set(word, (counts.get(word) ?? 0) + 1);
for (const [word, count] of [...counts].sort((left, right) => right[1] - left[1]).slice(0, Number(values.top)))
  console.log(count, word);
