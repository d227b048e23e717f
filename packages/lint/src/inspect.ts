import type { Test } from "@tslit/core";
import { MalformedTestError, type ReadFile, type TestScript } from "@tslit/formats";
import { findReaders } from "./readers/find-readers.ts";
import type { Call } from "./readers/reader.ts";
import { survey, type PlacedDirective } from "./rules/checks/idle-lines.ts";
import { parseTest, type ParsedCommand } from "./script/parsed-test.ts";
import { toSourceFile, type SourceFile } from "./text/source-file.ts";

/** What each line of a test means, as lint reads it. */
export interface Inspection {
  readonly source: SourceFile;
  readonly script: TestScript;
  /** As they are on this machine. */
  readonly commands: readonly ParsedCommand[];
  readonly calls: readonly Call[];
  /** Those in the test's own file that some call enables. */
  readonly checks: readonly PlacedDirective[];
}

/** Undefined for a test that is malformed, or whose format has no scripts. */
export function inspectTest(test: Test, read: ReadFile): Inspection | undefined {
  const parsed = parseTest(test, read);
  if (parsed === undefined || parsed instanceof MalformedTestError) return undefined;
  const source = toSourceFile(read(test.sourcePath));
  const { readers, calls } = findReaders(parsed, { followsPrograms: false });
  const own = readers.filter(({ file }) => file === test.sourcePath);
  const { checks } = survey(source, own, parsed.script.directives);
  return { source, script: parsed.script, commands: parsed.commandsHere(), calls, checks };
}
