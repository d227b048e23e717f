import path from "node:path";
import type { Scratch } from "@tslit/base";
import type { Test } from "../model.ts";
import { Isolation } from "./isolation.ts";
import { baseName, TempPaths, type StaleTemps } from "./temp-paths.ts";

/** Where the tests of a run start and write: beside their sources or, under `isolate`, each in a folder of its own. */
export class TestFiles {
  readonly temps: TempPaths;
  readonly isolation: Isolation;

  constructor(
    private readonly stale: StaleTemps,
    scratchRoot: string | undefined,
  ) {
    this.temps = new TempPaths(stale);
    this.isolation = new Isolation(scratchRoot);
  }

  /** Makes the folder in which the test starts, and gives the test as its format is to see it. */
  enter(test: Test): Test {
    if (test.config.isolate && this.stale !== "touch-nothing") return this.isolation.enter(test);
    this.temps.makeExecDirectory(test);
    return test;
  }

  claim(test: Test): { base: string; scratch: Scratch | undefined } {
    const folder = this.isolation.folderOf(test);
    if (folder === undefined) return this.temps.claim(test);
    return { base: path.join(folder, baseName({ ...test, execDirectory: test.suite.execRoot })), scratch: undefined };
  }

  clear(test: Test, base: string): void {
    const folder = this.isolation.folderOf(test);
    if (folder === undefined) this.temps.clear(test, base);
    else this.isolation.empty(folder);
  }

  close(): void {
    this.temps.close();
    this.isolation.close();
  }
}
