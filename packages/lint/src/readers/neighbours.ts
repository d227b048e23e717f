import path from "node:path";
import { addTo, isFile, namesIn, readIfPossible } from "@tslit/base";
import type { Test } from "@tslit/core";
import { MalformedTestError } from "@tslit/formats";
import { parseTest } from "../script/parsed-test.ts";
import { findReaders } from "./find-readers.ts";
import type { Reader } from "./reader.ts";

/** Keyed by config, so that what is read lasts for one run, and watch mode sees edits. */
const cache = new WeakMap<Test["config"], Map<string, ReadonlyMap<string, readonly Reader[]>>>();

/**
 * What the other tests in a test's folder read from `file`. They may not have been selected, and a prefix that one of
 * them enables is in use all the same.
 */
export function neighbouringReaders(test: Test, file: string): readonly Reader[] {
  const folder = path.dirname(test.sourcePath);
  const folders = cache.get(test.config) ?? cache.set(test.config, new Map()).get(test.config)!;
  if (!folders.has(folder)) folders.set(folder, readFolder(test, folder));
  return folders.get(folder)!.get(file) ?? [];
}

function readFolder(test: Test, folder: string): Map<string, Reader[]> {
  const byFile = new Map<string, Reader[]>();
  for (const name of namesIn(folder)) {
    const sourcePath = path.join(folder, name);
    if (!test.config.suffixes.some((suffix) => name.endsWith(suffix)) || !isFile(sourcePath)) continue;
    const parsed = parseTest({ ...test, sourcePath }, readIfPossible);
    if (parsed === undefined || parsed instanceof MalformedTestError) continue;
    for (const reader of findReaders(parsed, { followsPrograms: true }).readers) {
      if (reader.file === sourcePath) continue;
      // The strings of the original are slices, which would keep the whole test in memory.
      const copy = structuredClone(reader);
      addTo(byFile, copy.file, copy);
    }
  }
  return byFile;
}
