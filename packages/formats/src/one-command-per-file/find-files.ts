import fs from "node:fs";
import path from "node:path";
import type { TestDirectory, TestSpec } from "@tslit/core";
import { CONFIG_FILE, listVisible } from "../list-folder.ts";

export interface FileSearch {
  /** Where the files are, if not in the config's own part of the suite. Relative to the config's folder. */
  readonly dir?: string;
  /** Looks in sub-folders too. */
  readonly recursive?: boolean;
  /** Picks files by name. A string is a regex that must match at the start. By default the config's suffixes do. */
  readonly pattern?: string | RegExp;
}

export interface FileData {
  readonly configFolder: string;
}

const NEVER_SEARCHED = new Set(["Output", ".git", ".svn"]);

export function findFiles(directory: TestDirectory, { dir, recursive, pattern }: FileSearch): TestSpec<FileData>[] {
  const { top, configFolder } = formatOrigin(directory);
  // Core walks the suite's own folders, with their local configs. `dir` is searched here, once, from the top.
  if (directory.sourcePath !== top && (dir !== undefined || !recursive)) return [];
  const root = dir === undefined ? directory.sourcePath : path.resolve(configFolder, dir);
  const isWanted = nameFilter(pattern, directory.config.suffixes);

  const search = (folder: string, above: readonly string[]): string[] => {
    const real = fs.realpathSync(path.join(root, folder));
    if (above.includes(real)) return [];
    const { files, folders } = listVisible(real, directory.config.excludes);
    const below = recursive && dir !== undefined ? folders.filter((name) => !NEVER_SEARCHED.has(name)) : [];
    return [
      ...files.filter(isWanted).map((name) => folder + name),
      ...below.flatMap((name) => search(`${folder}${name}/`, [...above, real])),
    ];
  };
  return search("", []).map((file) => ({ path: file, file: path.join(root, file), data: { configFolder } }));
}

const LOCAL_CONFIG_FILE = new RegExp(`\\.local${CONFIG_FILE.source}`);

function nameFilter(pattern: FileSearch["pattern"], suffixes: readonly string[]): (name: string) => boolean {
  if (pattern !== undefined) {
    const regex = typeof pattern === "string" ? new RegExp(`^(?:${pattern})`) : pattern;
    // Unlike `test`, `search` keeps no position between calls.
    return (name) => name.search(regex) !== -1;
  }
  if (suffixes.length > 0) return (name) => suffixes.some((suffix) => name.endsWith(suffix));
  return (name) => !CONFIG_FILE.test(name);
}

/** The first folder of the suite that has this format, and the folder of the config that set it. */
function formatOrigin({ config, suite, sourcePath }: TestDirectory): { top: string; configFolder: string } {
  let owner: Pick<typeof config, "parent"> = config;
  let inheritors = 0;
  for (; owner.parent !== undefined && owner.parent.testFormat === config.testFormat; owner = owner.parent)
    inheritors++;

  if (owner.parent !== undefined) {
    // Each config in the chain of parents came from one local config file on the way up.
    for (let folder = sourcePath; folder.length >= suite.sourceRoot.length; folder = path.dirname(folder)) {
      const hasConfig = fs.readdirSync(folder).some((name) => LOCAL_CONFIG_FILE.test(name));
      if (hasConfig && inheritors-- === 0) return { top: folder, configFolder: folder };
      if (folder === suite.sourceRoot) break;
    }
  }
  // A site config lies in a build folder, and leaves the format to a config among the sources.
  const isSiteConfig = path.basename(suite.configPath).includes(".site.cfg");
  return { top: suite.sourceRoot, configFolder: isSiteConfig ? suite.sourceRoot : path.dirname(suite.configPath) };
}
