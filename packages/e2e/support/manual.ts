// Reads the manual's pages. CONTRIBUTING.md says what their code blocks mean to the tests.
import fs from "node:fs";
import path from "node:path";
import { readFile, ROOT } from "./project.ts";

const FENCE = /^(`{3,})(\w*) ?(.*)\n([^]*?)^\1$/gm;

const markdownUnder = (folder) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `${folder}/${name}`);

/** By their paths from the repository's root. */
export const PAGES = [
  "README.md",
  "CHANGELOG.md",
  "CONTRIBUTING.md",
  ...markdownUnder("docs"),
  ...markdownUnder("examples"),
];

/** A page's code blocks. `file` is the name after the language, or empty. */
export const blocksOf = (page) =>
  [...readFile(ROOT, page).matchAll(FENCE)].map(([, , language, file, text]) => ({ language, file, text }));

export const proseOf = (page) => readFile(ROOT, page).replace(FENCE, "");
