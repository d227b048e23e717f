import fs from "node:fs";
import path from "node:path";
import { addTo, UserError } from "@tslit/base";
import type { TestDirectory, TestSpec } from "@tslit/core";
import { CONFIG_FILE, listVisible } from "../list-folder.ts";

export interface GoldenData {
  /** The path that an ending is added to, to name an expected file. */
  readonly stem: string;
  /** The expected files, whether or not they exist. */
  readonly files: readonly string[];
  /** The names of the inputs that have this stem. With none, the test stands for an expected file that is left over. */
  readonly inputs: readonly string[];
}

/** One test for each input, and one for each expected file that has none. */
export function findInputs(directory: TestDirectory, endings: readonly string[]): TestSpec<GoldenData>[] {
  const { sourcePath, config } = directory;
  const clash = endings.find((ending) => config.suffixes.includes(ending));
  if (clash !== undefined) {
    throw new UserError(`'${clash}' is among the config's suffixes, so an input would be its own expected file`);
  }
  if (config.suffixes.length === 0) throw new UserError("the config must say in its suffixes which files are inputs");

  // With the suffix ".js" and the ending ".out.js", or ".in.md" and ".md", the longer one says what a file is.
  const longestFirst = [...config.suffixes, ...endings].sort((one, other) => other.length - one.length);
  const endingOf = (name: string): string => longestFirst.find((end) => name.endsWith(end)) ?? path.extname(name);
  const stemOf = (name: string): string => name.slice(0, name.length - endingOf(name).length);
  const isExpected = (name: string): boolean => endings.includes(endingOf(name));

  // An input that is excluded still accounts for its expected files.
  const { files } = fs.existsSync(sourcePath) ? listVisible(sourcePath, []) : { files: [] };
  const inputsByStem = new Map<string, string[]>();
  for (const name of new Set([
    ...files.filter((file) => config.suffixes.includes(endingOf(file))),
    ...directory.files,
  ])) {
    if (!isExpected(name)) addTo(inputsByStem, stemOf(name), name);
  }
  const leftOver = files.filter(
    (name) => isExpected(name) && !inputsByStem.has(stemOf(name)) && !config.excludes.includes(name),
  );
  return [...directory.files.filter((name) => !isExpected(name)), ...leftOver]
    .filter((name) => !CONFIG_FILE.test(name))
    .map((name) => {
      const stem = path.join(sourcePath, path.sep) + stemOf(name);
      const inputs = inputsByStem.get(stemOf(name)) ?? [];
      return { path: name, data: { stem, inputs, files: endings.map((ending) => stem + ending) } };
    });
}
