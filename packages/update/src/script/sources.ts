import fs from "node:fs";
import path from "node:path";
import { realPath, sleep } from "@tslit/base";
import type { Test } from "@tslit/core";
import type { Change } from "@tslit/formats";
import type { CommandRecord } from "@tslit/shell";
import type { Journal } from "../files/journal.ts";
import { namesBelow } from "../files/paths.ts";
import { programOf } from "./failed-command.ts";
import { findPart, splitOf } from "./split-parts.ts";

/** File times come from a clock that may lag by a tick of the kernel. */
const CLOCK_TICK_MS = 20;

/** What a command read, traced to where its author keeps it: a file, or a split-file part of one. */
export interface Expectation {
  /** Undefined if the file is yet to be made. */
  readonly contents: Buffer | undefined;
  changeTo(contents: Buffer): Change;
  /** For a part: the edit after which split-file no longer writes it. */
  hide?(): Change;
}

/** Tells the files that a test's author wrote from those that the test writes. */
export class Sources {
  private constructor(
    private readonly test: Test,
    private readonly journal: Journal,
    private readonly sinceMs: number,
  ) {}

  /** A file that is written after this resolves counts as output, wherever it is. */
  static async watch(test: Test, journal: Journal): Promise<Sources> {
    const sources = new Sources(test, journal, Date.now() + 1);
    await sleep(CLOCK_TICK_MS);
    return sources;
  }

  /** The file with the edits so far. */
  read(file: string): Buffer | undefined {
    return this.journal.read(realPath(file));
  }

  /** Undefined if the file is not the author's. `read` is what it held when it was compared. */
  trace(file: string, read: Buffer | undefined, commands: readonly CommandRecord[]): Expectation | undefined {
    const real = realPath(file);
    if (this.#isSource(real, read !== undefined))
      return { contents: read, changeTo: (after) => ({ file: real, before: read, after }) };
    for (const command of commands.toReversed()) {
      const split = programOf(command) === "split-file" ? splitOf(command) : undefined;
      if (!split || !namesBelow(split.folder, real)) continue;
      const whole = this.trace(split.input, this.read(split.input), commands.slice(0, commands.indexOf(command)));
      const part = whole?.contents && findPart(whole.contents, split, real);
      if (!part || !read?.equals(part.contents)) continue;
      const changeTo = (contents: Buffer): Change => whole.changeTo(part.embed(contents));
      return { contents: read, changeTo, hide: () => whole.changeTo(part.hide()) };
    }
    return undefined;
  }

  /** Whether a folder, which may be yet to be made, holds the author's `files` and not the test itself. */
  ownsFolder(folder: string, files: readonly string[]): boolean {
    if (!this.#isAmongSources(folder) || namesBelow(folder, realPath(this.test.sourcePath))) return false;
    return fs.existsSync(path.dirname(folder)) && files.every((file) => this.#isSource(file, true));
  }

  #isAmongSources(file: string): boolean {
    const { suite } = this.test;
    const [sourceRoot, execRoot] = [realPath(suite.sourceRoot), realPath(suite.execRoot)];
    const names = namesBelow(sourceRoot, file);
    if (!names || names.includes("Output")) return false;
    return !namesBelow(execRoot, file) || namesBelow(execRoot, sourceRoot) !== undefined;
  }

  #isSource(file: string, hasExisted: boolean): boolean {
    if (file === realPath(this.test.sourcePath) || this.journal.has(file)) return true;
    if (!this.#isAmongSources(file)) return false;
    // One that is gone was removed by the test or its clean-up.
    if (!fs.existsSync(file)) return !hasExisted && fs.existsSync(path.dirname(file));
    const stats = fs.statSync(file);
    return stats.isFile() && stats.ctimeMs <= this.sinceMs;
  }
}
