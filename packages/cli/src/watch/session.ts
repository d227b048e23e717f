import fs from "node:fs";
import path from "node:path";
import { realPath } from "@tslit/base";
import { failsRun, type Discovery, type RunRecord, type RunWrapper, type Test } from "@tslit/core";
import type { ResolvedOptions } from "../run/options.ts";
import { planRun } from "../run/plan.ts";
import { affectedTests, keyOf, type Uses } from "./affected.ts";
import type { FileWatcher } from "./file-watcher.ts";
import { OwnWrites } from "./own-writes.ts";
import { isSystemFile, librariesOf, projectAround } from "./projects.ts";
import type { Request } from "./requests.ts";
import { usedFilesWrapper, type UsedFiles } from "./used-files.ts";

/** What watch mode remembers from one run to the next. */
export class WatchSession {
  /** The tests that failed when they last ran, by `keyOf`. */
  readonly failing = new Set<string>();
  /** A file that changed during the last run and started no other, so that the results may be out of date. */
  passedOver: string | undefined;
  readonly wrapper: RunWrapper = usedFilesWrapper((test, used) => this.#usedInRun.set(keyOf(test), used));
  readonly #usedInRun = new Map<string, UsedFiles>();
  readonly #uses = new Map<string, Uses>();
  readonly #testFiles = new Set<string>();
  readonly #ownWrites = new OwnWrites((file) => (this.passedOver = file));

  constructor(
    private readonly options: ResolvedOptions,
    private readonly watcher: FileWatcher,
  ) {}

  /** Watches what a new discovery found, and forgets the tests that are gone. */
  async follow({ tests, configFiles }: Discovery): Promise<void> {
    for (const { sourceRoot } of new Set(tests.map((test) => test.suite))) {
      await this.watcher.addFolder(projectAround(sourceRoot, this.options.cwd) ?? sourceRoot);
      await this.watcher.addFolder(sourceRoot);
    }
    for (const file of configFiles) this.watcher.addFile(file);
    for (const { sourcePath } of tests) this.#testFiles.add(sourcePath);
    const present = new Set(tests.map(keyOf));
    for (const key of this.failing) if (!present.has(key)) this.failing.delete(key);
  }

  /** In order of name, and only those that the filters let through. */
  testsFor(request: Request, discovery: Discovery): readonly Test[] {
    this.passedOver = undefined;
    if (request.kind === "all") return discovery.tests;
    const wanted =
      request.kind === "changed"
        ? this.#affectedBy(request.files, discovery)
        : discovery.tests.filter((test) => this.failing.has(keyOf(test)));
    return planRun(wanted, { ...this.options, allowEmptyRuns: true }, () => undefined).selected;
  }

  /** `record` has a result for each of `tests`, in the same order. */
  async learn(tests: readonly Test[], { results, startedAtMs = 0 }: RunRecord): Promise<void> {
    this.#ownWrites.ran(startedAtMs);
    const libraries = new Map<string, string[]>();
    const allFiles = new Set<string>();
    for (const [index, result] of results.entries()) {
      if (result.elapsedSeconds === undefined) continue;
      const [test, key] = [tests[index]!, keyOf(tests[index]!)];
      if (failsRun(result)) this.failing.add(key);
      else this.failing.delete(key);
      const used = this.#usedInRun.get(key) ?? { programs: result.programs ?? [], others: [], mayUseMore: true };
      // A test that failed early did not come to all of its programs, so the earlier ones still count.
      const before = this.#uses.get(key);
      const files = new Set([...(before?.files ?? []), ...used.programs, ...used.others]);
      for (const program of used.programs.filter((file) => !isSystemFile(file))) {
        if (!libraries.has(program)) libraries.set(program, await librariesOf(program, test.config.environment));
        for (const library of libraries.get(program)!) files.add(library);
      }
      this.#uses.set(key, { files, mayUseMore: used.mayUseMore || before?.mayUseMore === true });
      for (const file of files) allFiles.add(file);
    }
    for (const file of allFiles) await this.#watchUsed(file, startedAtMs);
  }

  /** A tool may lie outside the tests' project, with the files that it imports around it. */
  async #watchUsed(file: string, usedAtMs: number): Promise<void> {
    this.watcher.addFile(file, usedAtMs);
    const real = realPath(file);
    const isInstalled = isSystemFile(real) || real.split(path.sep).some((name) => /^(\.|node_modules$)/.test(name));
    const project = !isInstalled && fs.existsSync(real) && projectAround(path.dirname(real), this.options.cwd);
    if (project) await this.watcher.addFolder(project);
  }

  #affectedBy(changes: ReadonlyMap<string, boolean>, discovery: Discovery): Test[] {
    const isEdited = (file: string): boolean => this.#testFiles.has(file) || discovery.configFiles.includes(file);
    const others = new Map([...changes].filter(([file]) => !isEdited(file)));
    const execRoots = [...new Set(discovery.tests.map(({ suite }) => suite.execRoot))];
    const changed = new Set([...[...changes.keys()].filter(isEdited), ...this.#ownWrites.without(others, execRoots)]);
    const { configPrefix } = this.options;
    return affectedTests(changed, { discovery, configPrefix, testFiles: this.#testFiles, uses: this.#uses });
  }
}
