import fs from "node:fs";
import path from "node:path";
import { statIfPresent } from "@tslit/base";

/** A folder's entries, with symbolic links followed. */
export interface Listing {
  /** A dangling link counts as a file, so that a test that is one fails instead of vanishing. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
  readonly links: ReadonlySet<string>;
  readonly dangling: readonly string[];
}

export function listFolder(folder: string): Listing {
  const listing = {
    files: [] as string[],
    folders: [] as string[],
    links: new Set<string>(),
    dangling: [] as string[],
  };
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const target = entry.isSymbolicLink() ? statIfPresent(path.join(folder, entry.name)) : entry;
    if (target !== entry) listing.links.add(entry.name);
    if (!target) listing.dangling.push(entry.name);
    (target?.isDirectory() ? listing.folders : listing.files).push(entry.name);
  }
  return listing;
}
