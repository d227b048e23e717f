// A linter with two rules. It prints what it finds and exits with 1, or with --fix mends the file.
import fs from "node:fs";

const RULES = [
  { name: "no-var", pattern: /\bvar\b/g, fix: "let" },
  { name: "strict-equality", pattern: /(?<![=!])==(?!=)/g, fix: "===" },
];

const file = process.argv.at(-1);
const lines = fs.readFileSync(file, "utf8").split("\n");
const isComment = (line) => line.trimStart().startsWith("//");

if (process.argv.includes("--fix")) {
  const mend = (line) => RULES.reduce((text, { pattern, fix }) => text.replace(pattern, fix), line);
  fs.writeFileSync(file, lines.map((line) => (isComment(line) ? line : mend(line))).join("\n"));
} else {
  for (const [index, line] of lines.entries()) {
    for (const { name, pattern, fix } of isComment(line) ? [] : RULES) {
      for (const match of line.matchAll(pattern)) {
        console.log(`${file}:${index + 1}:${match.index + 1}: use '${fix}', not '${match[0]}' [${name}]`);
        process.exitCode = 1;
      }
    }
  }
}
