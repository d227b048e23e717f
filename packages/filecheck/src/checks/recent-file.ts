// A test may check its own large file in each of thousands of RUN lines. So the latest such file is kept, made
// canonical and scanned, which leaves one comparison of bytes for each later use.
import type { FileCheckOptions } from "../options/options.ts";
import { SavedSource } from "../text/saved-source.ts";
import { DirectiveScanner, type Directive } from "./directives.ts";

/** Between these sizes a file is worth keeping, and cheap to keep. */
const LEAST_BYTES = 1 << 13;
const MOST_BYTES = 1 << 23;

export type DirectiveStream = Pick<DirectiveScanner, "next" | "position">;

interface RecentFile {
  readonly bytes: Buffer;
  readonly strictWhitespace: boolean;
  readonly source: SavedSource;
  /** The options of the latest scan. */
  scanKey?: string;
  /** Without the comments. Made when those options come a second time. */
  scan?: { readonly checks: readonly Directive[]; readonly position: number };
}

let recent: RecentFile | undefined;

export function openCheckFile(
  name: string,
  bytes: Buffer,
  options: FileCheckOptions,
): { source: SavedSource; directives: DirectiveStream } {
  const { strictWhitespace, matchFullLines, prefixes, commentPrefixes } = options;
  if (bytes.length < LEAST_BYTES || bytes.length > MOST_BYTES) {
    const source = new SavedSource(name, bytes, strictWhitespace);
    return { source, directives: new DirectiveScanner(source.text, options) };
  }
  if (recent?.source.name !== name || recent.strictWhitespace !== strictWhitespace || !recent.bytes.equals(bytes)) {
    const copy = Buffer.from(bytes);
    recent = { bytes: copy, strictWhitespace, source: new SavedSource(name, copy, strictWhitespace) };
  }
  const { source } = recent;
  const scanner = new DirectiveScanner(source.text, options);
  const scanKey = JSON.stringify([matchFullLines, prefixes, commentPrefixes]);
  if (recent.scanKey !== scanKey) {
    Object.assign(recent, { scanKey, scan: undefined });
    return { source, directives: scanner };
  }
  const { checks, position } = (recent.scan ??= scanChecks(scanner));
  let index = 0;
  return { source, directives: { next: () => checks[index++], position } };
}

function scanChecks(scanner: DirectiveScanner): NonNullable<RecentFile["scan"]> {
  const checks: Directive[] = [];
  for (let directive; (directive = scanner.next());) if (directive.kind !== "comment") checks.push(directive);
  return { checks, position: scanner.position };
}
