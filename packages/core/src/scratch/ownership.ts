// Tests add to `%t`, as in `%t.o`, `%t-2` and `%tdir`. So a file is a test's if its name starts with the test's `%t`.
import fs from "node:fs";
import { addTo, orUndefined, readTextFile } from "@tslit/base";
import type { Test } from "../model.ts";

const SUFFIX = ".tmp";

/** The entries of a folder, under every name that could own them. */
export function indexByOwner(directory: string): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const entry of fs.existsSync(directory) ? fs.readdirSync(directory) : []) {
    for (const owner of possibleOwners(entry)) addTo(index, owner, entry);
  }
  return index;
}

export function possibleOwners(entry: string): string[] {
  const owners: string[] = [];
  for (let at = entry.indexOf(SUFFIX); at >= 0; at = entry.indexOf(SUFFIX, at + 1)) owners.push(entry.slice(0, at));
  return owners;
}

/** Letters make another word of ".tmp", as in "a.test.tmpl". Such a file is the test's only if the test names it. */
export function couldHaveMade(test: Test, owner: string, entry: string): boolean {
  const added = entry.slice(owner.length + SUFFIX.length);
  if (!/^\p{L}/u.test(added)) return true;
  const { substitutions, testFormat } = test.config;
  const replacements = substitutions.map(([, replacement]) => replacement);
  const source = orUndefined(() => readTextFile(test.sourcePath));
  const text = [source, ...replacements, ...Object.values(testFormat?.options ?? {})].join("\n");
  const uses = text.matchAll(/%(?:[/:]?t|\{[/:]?t[:_][^}]*\})["']?(\p{L}+|[$%{])/gu);
  return Array.from(uses).some(([, word]) => "$%{".includes(word!) || added.startsWith(word!));
}
