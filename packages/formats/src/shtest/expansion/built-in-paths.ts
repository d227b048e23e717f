import path from "node:path";
import { realPath, withForwardSlashes } from "@tslit/base";

export interface TestPaths {
  readonly source: string;
  readonly tempBase: string;
  /** If it is not the system's. */
  readonly separator?: string;
}

type PathOf = (paths: TestPaths) => string;

const source: PathOf = (paths) => paths.source;
const sourceFolder: PathOf = (paths) => path.dirname(paths.source);
const temp: PathOf = (paths) => `${paths.tempBase}.tmp`;
const tempFolder: PathOf = (paths) => path.dirname(paths.tempBase);
const tempStem: PathOf = (paths) => path.basename(paths.tempBase);

/** The built-in substitutions. No name is the start of another, so one pass can replace them all. */
export const BUILT_IN_PATHS: ReadonlyMap<string, PathOf> = new Map([
  ["%{pathsep}", () => path.delimiter],
  ["%{fs-sep}", (paths) => paths.separator ?? path.sep],
  ["%{fs-src-root}", (paths) => path.parse(paths.source).root],
  ["%{fs-tmp-root}", (paths) => path.parse(paths.tempBase).root],
  ["%{s:basename}", (paths) => path.basename(paths.source)],
  // The dots that a name starts with do not begin an extension.
  ["%{s:stem}", (paths) => path.basename(paths.source).replace(/(?<=[^.].*)\.[^.]*$/s, "")],
  ["%{t:stem}", tempStem],
  ["%basename_t", tempStem],
  ["%/et", temp],
  ...formsOf("s", source),
  ...formsOf("S", sourceFolder),
  ...formsOf("p", sourceFolder),
  ...formsOf("t", temp),
  ...formsOf("T", tempFolder),
]);

function formsOf(letter: string, pathOf: PathOf): [string, PathOf][] {
  const slashed: PathOf = (paths) => withForwardSlashes(pathOf(paths));
  return [
    [`%${letter}`, pathOf],
    [`%/${letter}`, slashed],
    [`%:${letter}`, (paths) => slashed(paths).replace(/^\/|^(.):/, "$1")],
    [`%{${letter}:real}`, (paths) => realPath(pathOf(paths))],
    [`%{/${letter}:real}`, (paths) => withForwardSlashes(realPath(pathOf(paths)))],
    [`%{/${letter}:regex_replacement}`, (paths) => slashed(paths).replace(/[@&]/g, "\\$&")],
  ];
}
