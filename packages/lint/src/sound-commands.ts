// Tests in one folder often have the same directives. Once those are found sound, only the next test's checks are new.
import path from "node:path";
import type { Test } from "@tslit/core";
import type { TestScript } from "@tslit/formats";
import type { Call, Reader } from "./readers/reader.ts";
import type { ParsedTest } from "./script/parsed-test.ts";

/** Tests run in the order of their times, so those of many folders take turns. */
const MAX_ENTRIES = 1000;

interface Entry {
  readonly readers: readonly Reader[];
  readonly commandKeywords: readonly string[];
}

const entriesByConfig = new WeakMap<Test["config"], Map<string, Entry>>();

export function recallSound(test: Test, script: TestScript): Entry | undefined {
  return entriesByConfig.get(test.config)?.get(keyOf(test, script));
}

/** Notes the directives of a test that has no finding, if they would do the same to any other file that held them. */
export function rememberSound(parsed: ParsedTest, readers: readonly Reader[], calls: readonly Call[]): void {
  const { test, script, commands, commandKeywords } = parsed;
  const name = path.basename(test.sourcePath);
  const isOfOwnFile = ({ origin, acceptsAnyFailure }: Call): boolean =>
    origin?.file === test.sourcePath && !acceptsAnyFailure;
  if (calls.length !== readers.length || !calls.every(isOfOwnFile)) return;
  if (commands.some(({ written }) => written.includes(name))) return;
  const entries = entriesByConfig.get(test.config) ?? entriesByConfig.set(test.config, new Map()).get(test.config)!;
  if (entries.size === MAX_ENTRIES) entries.clear();
  // The strings of the readers are slices, which would keep the whole test in memory.
  entries.set(keyOf(test, script), { readers: structuredClone(readers), commandKeywords });
}

function keyOf({ sourcePath }: Test, { directives }: TestScript): string {
  let key = sourcePath.slice(0, sourcePath.lastIndexOf(path.sep));
  for (const { keyword, text } of directives) key += `\n${keyword}${text}`;
  return key;
}
