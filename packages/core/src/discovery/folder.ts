import path from "node:path";
import { describeError } from "@tslit/base";
import type { Awaitable, Format, NamedFile, ResolvedConfig, Suite, Test, TestSpec } from "../model.ts";
import type { RunSettings } from "../run-settings.ts";
import { describeException } from "../results/exception.ts";

const NOT_A_PLAIN_NAME = /^\.|[/\\]/;

/** A folder of a suite, with the config that holds there. */
export interface Folder {
  readonly suite: Suite;
  readonly config: ResolvedConfig;
  readonly pathInSuite: string;
  readonly sourcePath: string;
  readonly execPath: string;
}

/** The tests that the folder's format finds among `files`, the names of all the files there. */
export async function testsOfFolder(folder: Folder, files: readonly string[], settings: RunSettings): Promise<Test[]> {
  const { testFormat, suffixes, excludes } = folder.config;
  const excluded = new Set(excludes);
  const matching = files.filter(
    (name) => name[0] !== "." && suffixes.some((suffix) => name.endsWith(suffix)) && !excluded.has(name),
  );
  return testFormat ? testsAmong(folder, testFormat, matching, settings) : [];
}

/** The tests in files that the caller has chosen, whatever the config's suffixes and excludes say. */
export async function testsAmong(
  folder: Folder,
  format: Format,
  files: readonly string[],
  settings: RunSettings,
): Promise<Test[]> {
  if (!format.discover)
    return createTests(
      folder,
      files.map((name) => ({ path: name })),
    );
  return discovered(folder, format, () => format.discover!({ ...folder, files, settings }));
}

/** The tests of a file that the user has named, from a format that has `discoverFile`. */
export function testsOfFile(folder: Folder, format: Format, file: NamedFile, settings: RunSettings): Promise<Test[]> {
  const { suite, config, pathInSuite, sourcePath, execPath } = folder;
  const directory = { suite, config, pathInSuite, sourcePath, execPath, files: [file.name], settings };
  return discovered(folder, format, () => format.discoverFile!(directory, file), file.name);
}

/** If `find` fails, one test stands for the file of this name, or for the folder. */
async function discovered(
  folder: Folder,
  format: Format,
  find: () => Awaitable<Iterable<TestSpec>>,
  name = ".",
): Promise<Test[]> {
  try {
    const found = await find();
    if (!(Symbol.iterator in Object(found)))
      throw new Error("discover() must give a list of tests, or a promise of one");
    const specs = [...found];
    assertDistinctPaths(specs);
    return createTests(folder, specs);
  } catch (error) {
    const place = path.join(folder.sourcePath, name);
    const message = `The format ${format.name} could not find the tests in ${place}:\n${describeException(error)}`;
    return [unresolvedFolder(folder, message, name)];
  }
}

export function unreadableFolder(folder: Folder, error: unknown): Test {
  return unresolvedFolder(folder, `Cannot read the folder ${folder.sourcePath}: ${describeError(error)}`);
}

/** Whether the test stands for a folder whose real tests are unknown. A filter that picks tests cannot tell, so it keeps this one. */
export function isDiscoveryFailure(test: Test): boolean {
  return test.config.testFormat === DISCOVERY_FAILURE;
}

const DISCOVERY_FAILURE: Format = {
  name: "DiscoveryFailure",
  handlesNoExecute: true,
  run: (test) => ({ code: "UNRESOLVED", output: String(test.data) }),
};

function unresolvedFolder(folder: Folder, message: string, name = "."): Test {
  const config = { ...folder.config, testFormat: DISCOVERY_FAILURE, parallelismGroup: undefined };
  return createTests({ ...folder, config }, [{ path: name, data: message }])[0]!;
}

/** What the folder's tests share is worked out once, since a folder may have many thousands. */
export function createTests(folder: Folder, specs: readonly TestSpec[]): Test[] {
  const { suite, config, execPath } = folder;
  const pathStart = folder.pathInSuite === "" ? "" : `${folder.pathInSuite}/`;
  const nameStart = [suite.name, pathStart].join(" :: ");
  const sourceStart = path.join(folder.sourcePath, path.sep);
  return specs.map((spec) => {
    const file = spec.file ?? spec.path;
    const test = {
      name: nameStart + spec.path,
      suite,
      pathInSuite: pathStart + spec.path,
      // path.resolve costs more than all the rest, and a plain name does not need it.
      sourcePath: NOT_A_PLAIN_NAME.test(file) ? path.resolve(sourceStart, file) : sourceStart + file,
      execDirectory: execPath,
      config: spec.config ?? config,
      data: spec.data,
    };
    return spec.name === undefined ? test : renamed(test, spec.name);
  });
}

function renamed(test: Test, name: string): Test {
  const start = `${test.suite.name} :: `;
  const pathInSuite = name.startsWith(start) ? name.slice(start.length) : name;
  return { ...test, name, pathInSuite, foundIn: path.posix.normalize(test.pathInSuite) };
}

function assertDistinctPaths(specs: readonly TestSpec[]): void {
  const seen = new Set<string>();
  for (const spec of specs) {
    if (typeof spec?.path !== "string" || spec.path === "")
      throw new Error('discover() must give objects with a "path"');
    const key = spec.name ?? spec.path;
    if (seen.has(key)) throw new Error(`discover() gave two tests the path "${key}"`);
    seen.add(key);
  }
}
