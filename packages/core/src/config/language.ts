import type { DiagnosticLevel } from "../events.ts";
import type { Config, Test } from "../model.ts";

/** A language that configs are written in. Where a folder has configs in several, the first language wins. */
export interface ConfigLanguage {
  /** What follows "lit.cfg", "lit.site.cfg" or "lit.local.cfg" in a file's name, best first. */
  readonly extensions: readonly string[];
  /**
   * Applies `file` to `config`: a fresh one for a suite, a copy of `config.parent` for a local config. It is never
   * called again before it has settled, other than from inside itself. Throws a UserError for a broken config.
   */
  load(file: string, config: Config, host: ConfigHost): Promise<void>;
  /** The last chance to wait for something that the tests will need from their configs. */
  afterDiscovery?(tests: readonly Test[]): Promise<void>;
  /** Readies what will run its tests, while they are chosen. What it returns is called once they have all ended. */
  beginRun?(workers: number): (() => void) | undefined;
}

/** What a run shares with all of its configs. */
export interface ConfigHost {
  readonly params: Readonly<Record<string, string>>;
  readonly parallelismGroups: Record<string, number>;
  /** Every config file that has been read. A language adds those that it reads without `load`. */
  readonly files: Set<string>;
  diagnose(level: DiagnosticLevel, message: string): void;
  /** Applies a config file, in whichever language its name says. */
  load(file: string, config: Config): Promise<void>;
}
