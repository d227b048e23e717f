import path from "node:path";
import { isInside, readIfPossible } from "@tslit/base";
import type { Test } from "@tslit/core";
import { MalformedTestError, orMalformed, showsScript, type ReadFile, type TestScript } from "@tslit/formats";
import { sortedAndDistinct, type Finding } from "./findings/finding.ts";
import { withoutSilenced } from "./findings/silence.ts";
import { commandFindings, lintCheckFile, textFindings } from "./lint-file.ts";
import { findReaders } from "./readers/find-readers.ts";
import { neighbouringReaders } from "./readers/neighbours.ts";
import type { Reader } from "./readers/reader.ts";
import { malformedFinding, syntaxFindings } from "./rules/malformed.ts";
import { parseTest, type ParsedTest } from "./script/parsed-test.ts";
import { recallSound, rememberSound } from "./sound-commands.ts";
import { toSourceFile } from "./text/source-file.ts";

/** Reads the tests and the check files that they name. It runs nothing and writes nothing. */
export function lintTests(tests: readonly Test[], read: ReadFile = readIfPossible): Finding[] {
  // The strings of a finding are slices, each of which would keep a whole file in memory.
  return sortedAndDistinct(tests.flatMap((test) => structuredClone(lintTest(test, rememberingReads(read)))));
}

/** The findings that running the test would not bring to light, and its script for the run to use. */
export function lintForRun(test: Test): { findings: Finding[]; script?: TestScript } {
  const format = test.config.testFormat;
  if (!showsScript(format)) return { findings: [] };
  const bytes = readIfPossible(test.sourcePath);
  const read: ReadFile = (file) => (file === test.sourcePath ? bytes : readIfPossible(file));
  const script = orMalformed(() => format.readScript(test, read));
  if (script instanceof MalformedTestError) return { findings: [] };

  const known = recallSound(test, script);
  if (known) {
    const text = { test, script, commandKeywords: known.commandKeywords, commands: [] };
    if (textFindings(text, toSourceFile(bytes), known.readers).length === 0) return { findings: [], script };
  }
  const parsed = parseTest(test, read, script);
  return {
    findings: parsed === undefined || parsed instanceof MalformedTestError ? [] : lintParsed(parsed, read),
    script,
  };
}

function lintTest(test: Test, read: ReadFile): Finding[] {
  const parsed = parseTest(test, read);
  if (parsed === undefined) return [];
  const isMalformed = parsed instanceof MalformedTestError;
  // Nothing runs in such a folder, so its files need not be tests.
  if (isMalformed && test.config.unsupported) return [];
  const loud = isMalformed ? [malformedFinding(parsed)] : syntaxFindings(parsed);
  const kept = loud.length === 0 ? loud : withoutSilenced(loud, toSourceFile(read(test.sourcePath)).lines);
  return isMalformed ? kept : [...kept, ...lintParsed(parsed, read)];
}

/** Scripts and other tests may enable prefixes too. They are slow to find, so that waits until it could clear a finding. */
function lintParsed(parsed: ParsedTest, read: ReadFile): Finding[] {
  const { test } = parsed;
  const { readers: direct, calls } = findReaders(parsed, { followsPrograms: false });
  const files = new Set([test.sourcePath]);
  for (const { file, isOpaque } of direct) if (!isOpaque) files.add(file);

  const findings: Finding[] = [];
  for (const file of files) {
    const source = toSourceFile(read(file));
    const lintAll = (all: readonly Reader[]): Finding[] => {
      const readers = all.filter((reader) => reader.file === file);
      return file === test.sourcePath
        ? [...commandFindings(parsed, calls, read), ...textFindings(parsed, source, readers)]
        : lintCheckFile(file, source, readers, isPrivateTo(test, file));
    };
    if (lintAll(direct).length === 0) {
      if (files.size === 1) rememberSound(parsed, direct, calls);
      continue;
    }
    const lint = (all: readonly Reader[]): Finding[] => withoutSilenced(lintAll(all), source.lines);
    const { readers } = findReaders(parsed, { followsPrograms: true });
    const found = lint(readers);
    const others = found.some(isAboutPrefix) ? neighbouringReaders(test, file) : [];
    findings.push(...(others.length === 0 ? found : lint([...readers, ...others])));
  }
  return findings.length < 2 ? findings : sortedAndDistinct(findings);
}

function isAboutPrefix({ rule }: Finding): boolean {
  return rule === "unused-prefix" || rule === "no-filecheck" || rule === "misspelled-directive";
}

/** A file outside the test's folder is shared with tests that may be anywhere. */
function isPrivateTo({ sourcePath }: Test, file: string): boolean {
  return isInside(path.dirname(sourcePath), file);
}

/** Every rule then sees the same text, for one read. */
function rememberingReads(read: ReadFile): ReadFile {
  const contents = new Map<string, Uint8Array | undefined>();
  return (file) => (contents.has(file) ? contents : contents.set(file, read(file))).get(file);
}
